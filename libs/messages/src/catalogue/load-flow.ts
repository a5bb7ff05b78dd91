import { wordings } from '../wording';

/** The load flow, the least-cost dispatch, and `porteo powerflow`. */
export const LOAD_FLOW = wordings({
  'at-buses': { en: '{count|bus|buses} {buses}', es: '{count|nodo|nodos} {buses}' },
  'at-branch': { en: 'branch {branch}', es: 'rama {branch}' },
  'at-generator': {
    en: 'generator {generator}, at bus {bus}',
    es: 'generador {generator}, en el nodo {bus}',
  },
  'network-names-and-more': { en: '{names:list} and {count} more', es: '{names:list} y {count} más' },

  'network-without-slack': {
    en: 'the case has no slack bus. In the bus matrix, give type 3 to a bus with a generator in service.',
    es: 'el caso no tiene nodo compensador. En los datos de nodos, dé el tipo 3 a uno con un generador en servicio.',
  },
  'network-needs-slack': {
    en: 'the case has no slack bus. In the bus matrix, give type 3 to a bus with a generator in service, such as bus {bus}.',
    es: 'el caso no tiene nodo compensador. En los datos de nodos, dé el tipo 3 a uno con un generador en servicio, como el nodo {bus}.',
  },
  'slack-without-generator': {
    en: 'the slack bus has no generator in service. Put one in service, or give type 3 to a bus that has one.',
    es: 'el nodo compensador no tiene ningún generador en servicio. Ponga uno en servicio, o dé el tipo 3 a un nodo que lo tenga.',
  },
  'island-without-branch': {
    en: 'an island with no path to a slack bus. Add a branch to it, give it a slack bus (type 3), or mark it isolated (type 4).',
    es: 'es una isla sin conexión con un nodo compensador. Agregue una rama que la una, dele un nodo compensador (tipo 3) o márquela como aislada (tipo 4).',
  },
  'island-behind-open-branches': {
    en: 'an island with no path to a slack bus. Put a branch to it in service ({branches}), give it a slack bus (type 3), or mark it isolated (type 4).',
    es: 'es una isla sin conexión con un nodo compensador. Ponga en servicio una rama que la una ({branches}), dele un nodo compensador (tipo 3) o márquela como aislada (tipo 4).',
  },
  'network-too-dense': {
    en: 'the network is too densely meshed to solve. Check the branch matrix.',
    es: 'la red está demasiado mallada para resolverla. Revise los datos de las ramas.',
  },
  'generator-without-setpoint': {
    en: "its generator's Vg is {vg}. Give the voltage that it holds, in per unit.",
    es: 'la Vg de su generador es {vg}. Indique la tensión que mantiene, en por unidad.',
  },
  'generators-past-reactive-limits': {
    en: 'every generator is past a reactive limit, so none is left to hold the voltage. Check Qmax and Qmin, or solve without reactive limits.',
    es: 'todos los generadores rebasan un límite de reactivos, y no queda ninguno que mantenga la tensión. Revise Qmax y Qmin, o resuelva sin límites de reactivos.',
  },
  'load-flow-diverges': {
    en: 'the load flow does not converge in {iterations} iterations. At its closest, the largest mismatch was here: {mismatch} {unit}. The network may be unable to carry this demand; check the loads, impedances (per unit) and voltage setpoints nearby.',
    es: 'el flujo de potencia no converge en {iterations} iteraciones. En su mejor aproximación, el mayor desbalance estuvo aquí: {mismatch} {unit}. Quizá la red no soporte esta demanda; revise las cargas, las impedancias (en por unidad) y las consignas de tensión cercanas.',
  },

  'dispatch-needs-costs': {
    en: 'a least-cost dispatch needs a gencost matrix with a row for each generator. Add it, or take the generation as the case gives it.',
    es: 'un despacho de costo mínimo necesita la matriz `gencost`, con una fila por generador. Agréguela, o tome la generación como la trae el caso.',
  },
  'dispatch-needs-reactance': {
    en: 'the dispatch needs its reactance, and x is 0. Give it a small one.',
    es: 'el despacho necesita su reactancia, y x es 0. Dele una pequeña.',
  },
  'dispatch-out-of-range': {
    en: 'the network of bus {bus} needs {needMw} MW, and its generators in service give from {leastMw} (Pmin) to {mostMw} MW (Pmax). Change the demand, or the generators that are in service.',
    es: 'la red del nodo {bus} necesita {needMw} MW, y sus generadores en servicio dan de {leastMw} (Pmin) a {mostMw} MW (Pmax). Cambie la demanda, o los generadores que están en servicio.',
  },
  'dispatch-congested': {
    en: 'no dispatch keeps every branch within its rateA. Look at {branches}: add the works that are needed to the case, or take the generation as the case gives it.',
    es: 'ningún despacho mantiene todas las ramas dentro de su capacidad (`rateA`). Revise {branches}: agregue al caso las obras necesarias, o tome la generación como la trae el caso.',
  },
  'dispatch-not-found': {
    en: "the solver found no least-cost dispatch (HiGHS status {status}). Check the case's costs and limits, or take the generation as the case gives it.",
    es: 'no se encontró un despacho de costo mínimo (estado {status} de HiGHS). Revise los costos y límites del caso, o tome la generación como la trae el caso.',
  },
  'generator-limits-reversed': {
    en: 'Pmin ({minMw}) is above Pmax ({maxMw}).',
    es: 'Pmin ({minMw}) es mayor que Pmax ({maxMw}).',
  },
  'generator-cost-unreadable': {
    en: 'its row of gencost is not a polynomial (2) or a piecewise (1) cost.',
    es: 'su fila de `gencost` no es un costo polinomial (2) ni por tramos (1).',
  },
  'generator-cost-not-convex': {
    en: 'its cost must be linear, or quadratic and convex. Give it as a piecewise cost.',
    es: 'su costo debe ser lineal, o cuadrático y convexo. Indíquelo por tramos.',
  },
  'generator-cost-slope-falls': {
    en: 'its piecewise cost must go up in MW and never fall in slope. See the point at {mw} MW.',
    es: 'su costo por tramos debe crecer en MW sin que baje la pendiente. Vea el punto de {mw} MW.',
  },

  'powerflow-help': {
    en: 'solve the AC load flow of a MATPOWER or PSS/E case',
    es: 'resuelve el flujo de potencia de corriente alterna de un caso de MATPOWER o PSS/E',
  },
  'powerflow-help-case': {
    en: 'a MATPOWER (.m) or PSS/E (.raw) case file, which is read as data and never run',
    es: 'un caso de MATPOWER (.m) o PSS/E (.raw), que se lee como datos y nunca se ejecuta',
  },
  'powerflow-help-q-limits': {
    en: "enforce the generators' reactive limits",
    es: 'aplica los límites de reactivos de los generadores',
  },
  'powerflow-converged': {
    en: 'Converged in {iterations} iterations. Losses: {lossesMw} MW.',
    es: 'Convergió en {iterations} {iterations|iteración|iteraciones}. Pérdidas: {lossesMw} MW.',
  },
  'powerflow-limited-buses': {
    en: 'Buses at a reactive limit: {buses:list}.',
    es: 'Nodos en un límite de reactivos: {buses:list}.',
  },
  'powerflow-bus': { en: 'Bus', es: 'Nodo' },
  'powerflow-angle': { en: 'Angle (deg)', es: 'Ángulo (grados)' },
  'powerflow-generator-at': { en: 'Generator at', es: 'Generador en' },
  'powerflow-from': { en: 'From', es: 'De' },
  'powerflow-to': { en: 'To', es: 'A' },
  'powerflow-power-from': { en: '{power} from ({unit})', es: '{power} en origen ({unit})' },
  'powerflow-power-to': { en: '{power} to ({unit})', es: '{power} en destino ({unit})' },
  'powerflow-loss': { en: 'Loss (MW)', es: 'Pérdida (MW)' },
});
