import { Module } from '@nestjs/common';
import { CfdisController } from './cfdis.controller';

@Module({ controllers: [CfdisController] })
export class CfdisModule {}
