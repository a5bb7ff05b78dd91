import { Module } from '@nestjs/common';
import { ProjectionsModule } from '../projections/projections.module';
import { AlertWatcher } from './alert-watcher';

@Module({ imports: [ProjectionsModule], providers: [AlertWatcher] })
export class AlertsModule {}
