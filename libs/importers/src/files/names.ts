/** Hidden files, Excel's and LibreOffice's locks, editors' backups, and what Windows and macOS leave behind. */
const LITTER = /^\.|^~\$|~$|^(thumbs\.db|desktop\.ini|__macosx)$/i;
/** Formats that cannot be read are listed too, so that they are refused and not overlooked. */
const TABLE = /\.(csv|tsv|txt|dat|prn|xlsx|xlsm|xls|xlsb|ods|zip|json|gz)$/i;

export function isLitter(name: string): boolean {
  return LITTER.test(name);
}

export function namesTable(path: string): boolean {
  return TABLE.test(path) && !/(^|\/)(readme|l[eé]eme|notas|notes)\.txt$/i.test(path);
}
