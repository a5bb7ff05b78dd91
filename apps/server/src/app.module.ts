import { type DynamicModule, Module } from '@nestjs/common';
import { AnalysisModule } from './analysis/analysis.module';
import { AutoCloseModule } from './auto-close/auto-close.module';
import { ContractsModule } from './contracts/contracts.module';
import { KafkaModule } from './kafka/kafka.module';
import { OperationsModule } from './operations/operations.module';
import { ProjectionsModule } from './projections/projections.module';
import { type Runtime, RuntimeModule } from './runtime/runtime.module';

@Module({
  imports: [
    // In the order of /docs.
    ContractsModule,
    AnalysisModule,
    ProjectionsModule,
    OperationsModule,
    KafkaModule,
    AutoCloseModule,
  ],
})
export class AppModule {
  static of(runtime: Runtime): DynamicModule {
    return { module: AppModule, imports: [RuntimeModule.of(runtime)] };
  }
}
