import { Module } from '@nestjs/common';
import { CasesController } from './cases.controller';
import { ImportsController } from './imports.controller';
import { OpenImports } from './open-imports';

@Module({
  controllers: [ImportsController, CasesController],
  providers: [{ provide: OpenImports, useFactory: (): OpenImports => new OpenImports() }],
})
export class CasesModule {}
