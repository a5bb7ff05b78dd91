import { Module } from '@nestjs/common';
import { CfeStatementsController } from './cfe-statements.controller';

@Module({ controllers: [CfeStatementsController] })
export class CfeStatementsModule {}
