import { Module } from '@nestjs/common';
import { SocioDirectoryController } from './directory.controller';
import { SociosController } from './socios.controller';

@Module({ controllers: [SocioDirectoryController, SociosController] })
export class SociosModule {}
