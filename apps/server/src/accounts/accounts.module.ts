import { Module } from '@nestjs/common';
import { AccountsController } from './accounts.controller';
import { ReceivablesController } from './receivables.controller';

@Module({ controllers: [AccountsController, ReceivablesController] })
export class AccountsModule {}
