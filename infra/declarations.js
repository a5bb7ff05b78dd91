// Writes the package's types to dist/types, and the OpenAPI document that the client's are generated from.
// Only what the two entry points reach is declared, so a program needs the types of no database or framework.
const fs = require('node:fs');
const path = require('node:path');
const { default: openapiTypes, astToString } = require('openapi-typescript');
const ts = require('typescript');
const { apiDocument } = require('../dist/apps/server/src/api-document');

const ROOT = path.join(__dirname, '..');
const OUT = path.join(ROOT, 'dist/types');
const ENTRIES = ['apps/cli/src/index.ts', 'libs/client/src/index.ts'].map((file) => path.join(ROOT, file));
const API = path.join(ROOT, 'libs/client/src/api.ts');
/** Dependencies that bring their own types. */
const TYPED_PACKAGES = ['decimal.js', 'openapi-fetch', 'zod'];

const named = (name) => ts.factory.createTypeReferenceNode(name);

async function apiTypes(document) {
  const transform = (schema) => {
    if (schema.properties?.file?.format === 'binary') return named('FormData');
    if (schema.format === 'binary')
      return ts.factory.createUnionTypeNode([named('Blob'), named('Uint8Array')]);
    return undefined;
  };
  // A field with a default is one that a request may leave out.
  return astToString(await openapiTypes(document, { transform, defaultNonNullable: false }));
}

function declare(apiText) {
  const { config } = ts.readConfigFile(path.join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const options = {
    ...ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options,
    declaration: true,
    emitDeclarationOnly: true,
    // That is the work of `npm run typecheck`.
    noCheck: true,
    types: ['node'],
  };
  const program = ts.createProgram(ENTRIES, options);
  const declarationOf = (file) => {
    let text;
    const { diagnostics } = program.emit(program.getSourceFile(file), (_, emitted) => (text = emitted));
    if (diagnostics.length > 0)
      throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
    return text;
  };

  // A set's iterator goes on to what is added meanwhile.
  const files = new Set(ENTRIES);
  for (const file of files) {
    const text = withImports(file === API ? apiText : declarationOf(file), (name) => {
      if (TYPED_PACKAGES.includes(name.split('/')[0])) return name;
      const target = ts.resolveModuleName(name, file, options, ts.sys).resolvedModule;
      if (!target || target.isExternalLibraryImport)
        throw new Error(
          `The package's types reach ${name} through ${file}. A program that uses them may lack it.`,
        );
      files.add(path.resolve(target.resolvedFileName));
      const relative = path.relative(path.dirname(file), target.resolvedFileName);
      return `./${relative.replaceAll(path.sep, '/').replace(/\.ts$/, '.js')}`;
    });
    const output = path.join(OUT, path.relative(ROOT, file)).replace(/\.ts$/, '.d.ts');
    fs.mkdirSync(path.dirname(output), { recursive: true });
    fs.writeFileSync(output, text);
  }
}

/** The text with each module's name replaced. Names such as `@porteo/kernel` mean nothing outside the checkout. */
function withImports(text, replace) {
  const source = ts.createSourceFile('declarations.d.ts', text, ts.ScriptTarget.Latest);
  const names = [];
  const visit = (node) => {
    const name = ts.isImportTypeNode(node) ? node.argument.literal : node.moduleSpecifier;
    if (name) names.push(name);
    ts.forEachChild(node, visit);
  };
  visit(source);
  return names.reduceRight(
    (result, name) =>
      `${result.slice(0, name.getStart(source))}'${replace(name.text)}'${result.slice(name.end)}`,
    text,
  );
}

async function main() {
  const json = JSON.stringify(await apiDocument(), null, 2);
  fs.rmSync(OUT, { recursive: true, force: true });
  declare(await apiTypes(JSON.parse(json)));
  fs.writeFileSync(path.join(ROOT, 'dist/openapi.json'), `${json}\n`);
}

main();
