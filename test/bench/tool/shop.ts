/** A made-up application on real, heavy dependencies. The type of each page's data passes through all the others'. */
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchFolder } from './corpus.js';
import { installed } from './installed.js';

const DEPENDENCIES = ['zod@3.25.76', '@trpc/server@11.4.3', '@trpc/client@11.4.3', 'drizzle-orm@0.44.2'];
const DEPARTMENTS = Array.from({ length: 50 }, (_, n) => `aisle${n}`);

const table = (name: string) => `import { boolean, numeric, pgTable, serial, varchar } from 'drizzle-orm/pg-core';
export const ${name} = pgTable('${name}', {
  sku: serial().primaryKey(),
  label: varchar().notNull(),
  price: numeric({ mode: 'number' }).notNull(),
  ${name}Only: boolean(),
});
`;

const service = (name: string) => `import { eq, gt } from 'drizzle-orm';
import { z } from 'zod';
import { database, rpc } from '../backend';
import { ${name} } from './table';
const product = z.object({ sku: z.number().int(), label: z.string().min(1), price: z.number().positive() });
export const ${name}Service = rpc.router({
  dearerThan: rpc.procedure
    .input(product.pick({ price: true }))
    .query(({ input }) => database.select().from(${name}).where(gt(${name}.price, input.price))),
  reprice: rpc.procedure
    .input(product.omit({ label: true }))
    .mutation(({ input }) => database.update(${name}).set(input).where(eq(${name}.sku, input.sku)).returning()),
});
`;

const page = (name: string) => `import { client } from '../client';
export async function ${name}Page(basket: number[]) {
  const products = await client.${name}.dearerThan.query({ price: 1 });
  const luxuries = products.map((product, at) => (product.price > 100 ? at : -1)).filter((at) => at >= 0);
  const prices = basket.map((sku) => products.find((product) => product.sku === sku)?.price ?? 0);
  return { luxuries, prices };
}
`;

const FILES = {
  'package.json': '{ "type": "module" }',
  'tsconfig.json': JSON.stringify({
    compilerOptions: { strict: true, target: 'es2022', module: 'preserve', skipLibCheck: true, types: [] },
  }),
  'backend.ts': `import { initTRPC } from '@trpc/server';
import type { PgRemoteDatabase } from 'drizzle-orm/pg-proxy';
export const rpc = initTRPC.create();
export declare const database: PgRemoteDatabase;
`,
  'services.ts': `import { rpc } from './backend';
${DEPARTMENTS.map((name) => `import { ${name}Service } from './${name}/service';`).join('\n')}
export const services = rpc.router({ ${DEPARTMENTS.map((name) => `${name}: ${name}Service`).join(', ')} });
`,
  'client.ts': `import type { TRPCClient } from '@trpc/client';
import type { services } from './services';
export declare const client: TRPCClient<typeof services>;
`,
  ...Object.fromEntries(
    DEPARTMENTS.flatMap((name) =>
      Object.entries({ table, service, page }).map(([part, write]) => [`${name}/${part}.ts`, write(name)]),
    ),
  ),
};

/** A page, and a place in its first chain. */
export const PAGE = { name: 'aisle7/page.ts', findings: 2, line: 3, character: 25 };

export function shop(): string {
  const root = scratchFolder();
  for (const [name, text] of Object.entries<string>(FILES)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  symlinkSync(join(installed('shop', DEPENDENCIES), 'node_modules'), join(root, 'node_modules'), 'junction');
  return root;
}
