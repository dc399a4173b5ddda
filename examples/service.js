import Props from 'propshape';

const schema = Props.object({
  name: Props.string().min(1),
  http: Props.object({ port: Props.number().port().withDefault(8080) }).withDefault({}),
  db: Props.object({ user: Props.string().withDescription('Name of the database user') }),
}).strict();

console.log(schema.parse({ name: 'orders', db: { user: 'orders' } }));
schema.validateValue({ name: 'orders', http: { port: '80a' }, db: {} }, 'configuration');
