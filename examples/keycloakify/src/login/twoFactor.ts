// The values of each page, under `kcContext.twoFactor`. The manual's page on theming says what each page posts.

export type Device = { id: string; method: string; icon: string; label: string; description: string };
export type Method = { id: string; icon: string };

type Challenge = {
  device: Device;
  others: Device[];
  again?: boolean;
  rememberFor?: string;
  remember?: boolean;
  tryAnotherWay?: boolean;
  showOtherWays?: boolean;
  step?: string;
  destinations?: Record<string, string>;
};

type Pages = {
  code: Challenge & { tokensLeft?: number; sendsCodes?: boolean; sent?: boolean; resendIn?: number };
  webauthn: Challenge & { options: string };
  ways: { ways: Device[] };
  welcome: { required: boolean; enrolled: boolean; afterPass: boolean; tooWeak?: boolean; graceLeft?: string; backupPhone?: string };
  choose: { methods: Method[]; finishing: boolean };
  nudge: { methods: Method[] };
  "add-phone": { method: string; typed: string; example: string; choices?: { value: string; written: string }[] };
  "add-email": { typed: string };
  confirm: { method: string; destination: string; sent: boolean; resendIn: number };
  "add-totp": { secret: string; digits: string; link: string; qrPath?: string; qrSize?: number };
  "add-yubikey": object;
  "add-webauthn": { options: string; label: string };
  "backup-tokens": { tokensLeft: number; few: boolean };
  "save-tokens": { tokens: string[]; replacing: boolean; site: string; username: string };
  done: { tokensLeft: number; afterPass: boolean; spareDevice: boolean; backupPhone?: string };
  manage: {
    devices: (Device & { rename: boolean; remove: boolean; lastUsed?: string })[];
    methods: Method[];
    browsers: { id: string; name: string; since: string }[];
    tokens: boolean;
    tokensLeft: number;
    fewTokens: boolean;
    spareDevice: boolean;
    recoveryCodes: number;
    passkeys: number;
    disable: boolean;
  };
  rename: { device: Device; typed: string };
  remove: { device: Device; last: boolean };
  disable: object;
  stop: { reason: string };
  "not-me": { state: "ask" | "blocked" | "done" | "expired"; reset: string };
};

export type TwoFactor<Page extends keyof Pages> = Pages[Page] & {
  page: Page;
  version: string;
  messageKeys: string[];
  back?: boolean;
  skip?: boolean;
  later?: boolean;
  cancel?: boolean;
  logoutSessions?: boolean;
  endsRecoveryCodes?: boolean;
  endedRecoveryCodes?: boolean;
};
