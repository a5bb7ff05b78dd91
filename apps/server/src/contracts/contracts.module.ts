import { Module } from '@nestjs/common';
import { ContractsController } from './contracts.controller';
import { LoadsController } from './loads.controller';
import { PapersController } from './papers.controller';
import { SetUpController } from './set-up.controller';

@Module({ controllers: [ContractsController, LoadsController, PapersController, SetUpController] })
export class ContractsModule {}
