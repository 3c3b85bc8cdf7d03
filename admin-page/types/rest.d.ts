// The replies of docs/openapi.yaml and of Keycloak's admin API, as far as the page reads them.

interface Window {
  Keycloak: typeof import("keycloak-js").default;
}

type Html = import("lit-html").TemplateResult | string | typeof import("lit-html").nothing;
type View = () => Html;

interface Start {
  realm: string;
  master: boolean;
  installed: boolean;
  page: string;
  loginServer: string;
  masterPage: string;
}
interface Access {
  viewRealm: boolean;
  manageRealm: boolean;
  queryUsers: boolean;
  viewUsers: boolean;
  manageUsers: boolean;
  viewEvents: boolean;
}
interface Method {
  id: string;
  name: string;
  fallback: boolean;
  addedByAdmin: boolean;
  lacks?: string;
  field?: { name: string; holds: string };
}
interface Realm {
  name: string;
  access: Access;
  methods: Method[];
  api: import("../src/api.js").Api;
}
interface Summary {
  users: number;
  enabled: number;
  disabled: number;
  methods: Record<string, number>;
  notEnrolled: number;
  notEnrolledUsers: { id: string; username: string }[];
}
interface Finding {
  id: string;
  severity: "error" | "warning";
  message: string;
  fix: string;
}
interface Person {
  id: string;
  username: string;
  email?: string;
  firstName?: string;
  lastName?: string;
  enabled: boolean;
  access?: { manage?: boolean };
}
interface Device {
  id: string;
  method: string;
  label: string;
  default: boolean;
  created?: number;
  lastUsed?: number;
  failures: number;
  waitSeconds: number;
  damaged?: boolean;
}
interface Status {
  enabled: boolean;
  devices: Device[];
  backupTokens: number;
  passkeys?: number;
  passExpires?: number;
  blocked?: boolean;
}
interface RememberedBrowser {
  name: string;
  created: number;
  expires: number;
}
interface Explanation {
  required: boolean;
  methods: string[];
  rules: string[];
  outcome: "none" | "ask" | "setup" | "deny";
  why: string;
}
interface UserEvent {
  time: number;
  type: string;
  error?: string;
  clientId?: string;
  ipAddress?: string;
  details?: Record<string, string>;
}
interface SettingKey {
  key: string;
  default: string;
  secret: boolean;
  choices: string[];
  help: string;
  label: string;
  group: string;
  unit: string;
  gateways: string[];
}
interface Rule {
  name?: string;
  clients?: string[];
  roles?: string[];
  groups?: string[];
  admins?: boolean;
  methods?: string[];
  maxAge?: number | string;
  remember?: boolean;
}
interface ImportEntry {
  outcome: "imported" | "already-there" | "not-imported" | "note";
  user?: string;
  source: string;
  kind: string;
  detail: string;
}
interface ImportReport {
  entries: ImportEntry[];
  next?: number;
  total?: number;
}
