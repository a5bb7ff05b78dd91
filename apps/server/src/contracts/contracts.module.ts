import { Module } from '@nestjs/common';
import { ContractsController } from './contracts.controller';
import { LoadsController } from './loads.controller';
import { PapersController } from './papers.controller';

@Module({ controllers: [ContractsController, LoadsController, PapersController] })
export class ContractsModule {}
