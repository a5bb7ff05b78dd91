import { Module } from '@nestjs/common';
import { ContractsController } from './contracts.controller';
import { PapersController } from './papers.controller';

@Module({ controllers: [ContractsController, PapersController] })
export class ContractsModule {}
