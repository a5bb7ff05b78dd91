import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { EXAMPLE } from '../service/example';
import type { Screen } from './support';

/** The example's plant with two of its loads, as an analyst's spreadsheets would have them. */
export const LOADS = [
  'Punto de Carga;Nombre;Socio;Medidor;Tarifa;Región;Potencia Convenida de Porteo (kW);Orden de prioridad;Demanda Límite (kW);Factor de asignación',
  'acero;Acería del Valle;aceria;RC-ACERO;DIT;Oriente;9000;1;3000;60%',
  'papel;Papelera La Ceiba;papelera;RC-PAPEL;DIST;Oriente;6000;2;3500;40%',
].join('\r\n');

export const SOCIOS = [
  'Socio,Nombre,Descuento (%),Precio fijo ($/kWh),Índice del precio,Porteo',
  'aceria,Aceros del Valle,,1.45,ninguno,trasladado',
  'papelera,Grupo Papelero La Ceiba,12,,,',
].join('\r\n');

/** As CFE publishes them: without the demanda reservada. */
const TARIFFS = [
  'mes,tarifa,región,base,intermedio,punta,fijo,capacidad',
  '2025-01,DIT,Oriente,0.9800,1.6600,1.8700,905.00,398.00',
  '2025-01,DIST,Oriente,1.0200,1.7200,1.9800,905.00,404.00',
].join('\n');

const ofExample = (name: string) => readFileSync(join(EXAMPLE, name), 'utf8');

/** The header of one of the example's files, and its rows of January. */
export const january = (name: string) =>
  ofExample(name)
    .split('\n')
    .filter((line, place) => place === 0 || line.includes('2025-01-'))
    .join('\n');

/** Fills the guided set-up as far as its last question, with an admin's key on an empty service. */
export async function enterContract(screen: Screen) {
  const next = async (step: string) => {
    await screen.press('Siguiente');
    await screen.page.locator('[aria-current=step]', { hasText: step }).waitFor();
  };
  const readSheet = async (name: string, content: string) => {
    await screen.press('Leer de una hoja de cálculo');
    await screen.choose(name, content);
    await screen.press('Usar estos datos');
  };
  await screen.follow('Nuevo contrato');
  await screen.fill({
    Nombre: 'Hidroeléctrica Río Claro',
    'Clave del contrato': 'rio-claro',
    'Inicio de la operación normal': '2025-01-01',
  });
  await next('Central');
  await screen.fill({
    'Capacidad declarada': '32,000',
    Tarifa: 'DIT',
    Región: 'Oriente',
    'Carga local': '120',
    Medidor: 'RC-PI',
  });
  await next('Convenio');
  await screen.fill({
    'Tipo de convenio': 'M1',
    Pérdidas: 'Pagadas',
    'Cargo mínimo (m)': '0.041',
    'Cargo mínimo (m): mes base': 'Junio',
    'Cargo mínimo (m): mes base: año': '2024',
    'Cargo del contrato': '$2,500',
    'Cargo del contrato: índice': 'No se actualiza',
    'Cargo por cada carga': '450',
  });
  await next('Cargas');
  await readSheet('cargas.csv', LOADS);
  await next('Socios');
  await readSheet('socios.csv', SOCIOS);
  await next('Banco');
  await next('Fiscal');
  // Each step is judged by a dry run, which is refused for the steps to come.
  screen.expectRefusals(400);
  await screen.press('Revisar y registrar');
}

/** From an empty service to January 2025 of `rio-claro`, ready to be closed. It ends on the list of what the close lacks. */
export async function setUpContract(screen: Screen) {
  const upload = async (link: string, name: string, content: string) => {
    await screen.follow(link);
    await screen.choose(name, content);
    await screen.press('Guardar');
    await screen.see('Guardado.');
    await screen.follow('Qué falta para cerrar');
  };
  await enterContract(screen);
  await screen.press('Registrar el contrato');
  await screen.press('Ver qué falta para el primer cierre');

  for (const meter of ['RC-PI', 'RC-ACERO', 'RC-PAPEL'])
    await upload('Subir lecturas', `${meter}.csv`, january(`readings/${meter}.csv`));
  await upload('Subir tarifas', 'tarifas.csv', TARIFFS);
  await upload('Subir índices', 'indices.csv', ofExample('indices.csv'));
  await screen
    .row(/DIT, Oriente/)
    .getByRole('button', { name: 'Capturar' })
    .click();
  await screen.fill({ 'Demanda reservada': '31' });
  await screen.press('Revisar');
  await screen.press('Guardar');
  await screen.press('Volver');
  await screen.see('No falta nada: ya se puede cerrar.');
}
