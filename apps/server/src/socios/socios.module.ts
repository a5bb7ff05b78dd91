import { Module } from '@nestjs/common';
import { SociosController } from './socios.controller';

@Module({ controllers: [SociosController] })
export class SociosModule {}
