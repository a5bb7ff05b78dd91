import { type DynamicModule, Module } from '@nestjs/common';
import { AccountsModule } from './accounts/accounts.module';
import { AdviceModule } from './advice/advice.module';
import { AlertsModule } from './alerts/alerts.module';
import { AnalysisModule } from './analysis/analysis.module';
import { AuditModule } from './audit/audit.module';
import { AutoCloseModule } from './auto-close/auto-close.module';
import { BillingModule } from './billing/billing.module';
import { CasesModule } from './cases/cases.module';
import { CfdisModule } from './cfdis/cfdis.module';
import { CfeStatementsModule } from './cfe-statements/cfe-statements.module';
import { ContractsModule } from './contracts/contracts.module';
import { DashboardModule } from './dashboard/dashboard.module';
import { DeadlinesModule } from './deadlines/deadlines.module';
import { FindingsModule } from './findings/findings.module';
import { KafkaModule } from './kafka/kafka.module';
import { KeysModule } from './keys/keys.module';
import { MetersModule } from './meters/meters.module';
import { OperationsModule } from './operations/operations.module';
import { PricesModule } from './prices/prices.module';
import { ProjectionsModule } from './projections/projections.module';
import { ReadingsModule } from './readings/readings.module';
import { type Runtime, RuntimeModule } from './runtime/runtime.module';
import { WebhooksModule } from './webhooks/webhooks.module';
import { SociosModule } from './socios/socios.module';

@Module({
  imports: [
    // In the order of /docs.
    ContractsModule,
    ReadingsModule,
    PricesModule,
    BillingModule,
    SociosModule,
    MetersModule,
    ProjectionsModule,
    AnalysisModule,
    CfeStatementsModule,
    AdviceModule,
    CasesModule,
    KeysModule,
    FindingsModule,
    AccountsModule,
    CfdisModule,
    DeadlinesModule,
    AuditModule,
    WebhooksModule,
    OperationsModule,
    KafkaModule,
    AlertsModule,
    AutoCloseModule,
    DashboardModule,
  ],
})
export class AppModule {
  static of(runtime: Runtime): DynamicModule {
    return { module: AppModule, imports: [RuntimeModule.of(runtime)] };
  }
}
