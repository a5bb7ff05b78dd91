import { wordings } from '../wording';

/** The title of a problem document. */
export const httpStatus = wordings({
  '400': { en: 'Bad Request', es: 'Solicitud incorrecta' },
  '401': { en: 'Unauthorized', es: 'Sin autenticar' },
  '403': { en: 'Forbidden', es: 'Prohibido' },
  '404': { en: 'Not Found', es: 'No encontrado' },
  '408': { en: 'Request Timeout', es: 'Tiempo de espera agotado' },
  '409': { en: 'Conflict', es: 'Conflicto' },
  '413': { en: 'Payload Too Large', es: 'Contenido demasiado grande' },
  '414': { en: 'URI Too Long', es: 'Dirección demasiado larga' },
  '415': { en: 'Unsupported Media Type', es: 'Tipo de contenido no admitido' },
  '429': { en: 'Too Many Requests', es: 'Demasiadas solicitudes' },
  '431': { en: 'Request Header Fields Too Large', es: 'Encabezados demasiado grandes' },
  '500': { en: 'Internal Server Error', es: 'Error interno del servidor' },
  '503': { en: 'Service Unavailable', es: 'Servicio no disponible' },
});

/** As in "the consumer is …". */
export const consumerState = wordings({
  connecting: { en: 'connecting', es: 'conectándose' },
  paused: { en: 'paused', es: 'en pausa' },
  refused: { en: 'refused', es: 'rechazado' },
  stopped: { en: 'stopped', es: 'detenido' },
});
