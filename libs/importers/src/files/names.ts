/** Hidden files, Excel's and LibreOffice's locks, editors' backups, and what Windows and macOS leave behind. */
const SYSTEM_FILE = /^\.|^~\$|~$|^(thumbs\.db|desktop\.ini|__macosx)$/i;
/** Formats that cannot be read are listed too, so that they are refused and not overlooked. */
const TABLE = /\.(csv|tsv|txt|dat|prn|xlsx|xlsm|xls|xlsb|ods|zip|json|gz)$/i;

export function isSystemFile(name: string): boolean {
  return SYSTEM_FILE.test(name);
}

export function namesTable(path: string): boolean {
  return TABLE.test(path) && !/(^|\/)(readme|l[eé]eme|notas|notes)\.txt$/i.test(path);
}
