const CLIENT = "two-factor-admin";
const WANTED_VIEW = "two-factor-admin-view";
const SECOND_WINDOW = "#/signed-in";

/** The admin's login. Its tokens stay in memory. */
export class Session {
  expired = false;
  #start;
  #keycloak;

  /** @param {Start} start */
  constructor(start) {
    this.#start = start;
    this.#keycloak = this.#adapter();
  }

  /** Whether Keycloak has just sent the browser back. */
  static isReturning() {
    return new URLSearchParams(location.search).has("state");
  }

  /** Resolves to false where the browser is about to leave. */
  async signIn() {
    if (!Session.isReturning()) sessionStorage.setItem(WANTED_VIEW, location.hash);
    if (!(await this.#keycloak.init(this.#options()))) {
      // The library's own login() adds to the history, so that Back would never get past a reload.
      location.replace(this.#keycloak.createLoginUrl());
      return false;
    }
    const wanted = sessionStorage.getItem(WANTED_VIEW) ?? "";
    if (wanted === SECOND_WINDOW && window.opener) {
      const { token, refreshToken, idToken } = this.#keycloak;
      window.opener.postMessage({ token, refreshToken, idToken }, location.origin);
      window.close();
      return false;
    }
    history.replaceState(null, "", location.pathname + (wanted === SECOND_WINDOW ? "" : wanted));
    return true;
  }

  /**
   * In a second window, so that this one keeps what was typed and the file that was chosen.
   * @param {() => void} then
   */
  signInAgain(then) {
    const second = window.open(location.pathname + SECOND_WINDOW);
    window.onmessage = async (message) => {
      if (message.source !== second || message.origin !== location.origin) return;
      const keycloak = this.#adapter();
      await keycloak.init({ ...this.#options(), ...message.data, timeSkew: this.#keycloak.timeSkew });
      this.#keycloak = keycloak;
      this.expired = false;
      then();
    };
  }

  signOut() {
    return this.#keycloak.logout();
  }

  get userId() {
    return this.#keycloak.idTokenParsed?.sub;
  }

  /** @returns {string} */
  get username() {
    return this.#keycloak.idTokenParsed?.preferred_username ?? "";
  }

  /** Where it cannot be renewed, the request that follows finds out why. */
  async token() {
    await this.#keycloak.updateToken(10).catch(() => false);
    return this.#keycloak.token ?? "";
  }

  #adapter() {
    return new window.Keycloak({ url: this.#start.loginServer, realm: this.#start.realm, clientId: CLIENT });
  }

  /** @returns {import("keycloak-js").KeycloakInitOptions} */
  #options() {
    return { pkceMethod: "S256", responseMode: "query", checkLoginIframe: false, redirectUri: this.#start.page };
  }
}
