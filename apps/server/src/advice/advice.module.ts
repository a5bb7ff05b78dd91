import { Module } from '@nestjs/common';
import { AdviceController } from './advice.controller';
import { OptimiseController } from './optimise.controller';

@Module({ controllers: [AdviceController, OptimiseController] })
export class AdviceModule {}
