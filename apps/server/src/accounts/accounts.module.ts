import { Module } from '@nestjs/common';
import { AccountsController } from './accounts.controller';
import { DocumentHistoryController } from './document-history.controller';
import { ReceivablesController } from './receivables.controller';

@Module({ controllers: [AccountsController, DocumentHistoryController, ReceivablesController] })
export class AccountsModule {}
