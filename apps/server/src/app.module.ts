import { type DynamicModule, Module } from '@nestjs/common';
import { AnalysisModule } from './analysis/analysis.module';
import { ContractsModule } from './contracts/contracts.module';
import { OperationsModule } from './operations/operations.module';
import { type Runtime, RuntimeModule } from './runtime/runtime.module';

@Module({
  imports: [
    // In the order of /docs.
    ContractsModule,
    AnalysisModule,
    OperationsModule,
  ],
})
export class AppModule {
  static of(runtime: Runtime): DynamicModule {
    return { module: AppModule, imports: [RuntimeModule.of(runtime)] };
  }
}
