import { Module, type OnApplicationShutdown } from '@nestjs/common';
import { Ledger } from '@porteo/ledger';
import { ChangeFeed, Database, ReadModels } from '@porteo/projections';
import { Settings } from '../runtime/settings';
import { ChangesController } from './changes.controller';
import { ProjectorWorker } from './projector.worker';
import { ViewsController } from './views.controller';

@Module({
  controllers: [ViewsController, ChangesController],
  providers: [
    { provide: Database, inject: [Settings], useFactory: ({ database }: Settings) => new Database(database) },
    {
      provide: ChangeFeed,
      inject: [Database, Ledger],
      useFactory: (database: Database, { store }: Ledger) => new ChangeFeed(database, store),
    },
    {
      provide: ReadModels,
      inject: [Ledger, Database],
      useFactory: (ledger: Ledger, database: Database) => new ReadModels(ledger, database),
    },
    ProjectorWorker,
  ],
  exports: [Database, ReadModels],
})
export class ProjectionsModule implements OnApplicationShutdown {
  constructor(private readonly database: Database) {}

  onApplicationShutdown(): Promise<void> {
    return this.database.close();
  }
}
