# A realm with a second factor and one app, for keycloak-config-cli.
realm: acme
enabled: true
resetPasswordAllowed: true
smtpServer: {host: smtp.example.com, port: "25", from: id@example.com}

clients:
  - clientId: app
    publicClient: false
    redirectUris: ["https://app.example.com/callback"]
    protocolMappers:
      - {name: two-factor-claims, protocol: openid-connect, protocolMapper: two-factor-claims}

requiredActions:
  # The gate checks every login, whatever the flows.
  - {alias: two-factor-gate, providerId: two-factor-gate, name: "Two-factor: gate", enabled: true, priority: 1}
  - {alias: two-factor-verify, providerId: two-factor-verify, name: "Two-factor: verify", enabled: true, priority: 2}

  # The wizard. Its config is all of the realm's two-factor settings.
  - alias: two-factor-setup
    providerId: two-factor-setup
    name: "Two-factor: setup wizard and settings"
    enabled: true
    priority: 1000
    config:
      require-for-all: "true"
      sms-gateway: webhook
      webhook-url: https://sms.example.com/send

  # These let users add and manage devices.
  - {alias: two-factor-manage, providerId: two-factor-manage, name: "Two-factor: manage", enabled: true, priority: 1010}
  - {alias: two-factor-add-totp, providerId: two-factor-add-totp, name: "Two-factor: add totp", enabled: true, priority: 1020}
  - {alias: two-factor-add-sms, providerId: two-factor-add-sms, name: "Two-factor: add sms", enabled: true, priority: 1030}
  - {alias: two-factor-add-call, providerId: two-factor-add-call, name: "Two-factor: add call", enabled: true, priority: 1040}
  - {alias: two-factor-add-email, providerId: two-factor-add-email, name: "Two-factor: add email", enabled: true, priority: 1050}
  - {alias: two-factor-add-yubikey, providerId: two-factor-add-yubikey, name: "Two-factor: add yubikey", enabled: true, priority: 1060}
  - {alias: two-factor-backup-tokens, providerId: two-factor-backup-tokens, name: "Two-factor: backup tokens", enabled: true, priority: 1070}

  # Keycloak's own, which this list replaces.
  - {alias: TERMS_AND_CONDITIONS, providerId: TERMS_AND_CONDITIONS, name: Terms and Conditions, enabled: false, priority: 10}
  - {alias: UPDATE_PROFILE, providerId: UPDATE_PROFILE, name: Update Profile, enabled: true, priority: 20}
  - {alias: VERIFY_EMAIL, providerId: VERIFY_EMAIL, name: Verify Email, enabled: true, priority: 30}
  - {alias: CONFIGURE_TOTP, providerId: CONFIGURE_TOTP, name: Configure OTP, enabled: true, priority: 40}
  - {alias: UPDATE_PASSWORD, providerId: UPDATE_PASSWORD, name: Update Password, enabled: true, priority: 50}
  - {alias: delete_account, providerId: delete_account, name: Delete Account, enabled: false, priority: 60}
  - {alias: UPDATE_EMAIL, providerId: UPDATE_EMAIL, name: Update Email, enabled: false, priority: 70}
  - {alias: webauthn-register, providerId: webauthn-register, name: Webauthn Register, enabled: true, priority: 80}
  - {alias: webauthn-register-passwordless, providerId: webauthn-register-passwordless, name: Webauthn Register Passwordless, enabled: true, priority: 90}
  - {alias: VERIFY_PROFILE, providerId: VERIFY_PROFILE, name: Verify Profile, enabled: true, priority: 100}
  - {alias: delete_credential, providerId: delete_credential, name: Delete Credential, enabled: true, priority: 110}
  - {alias: idp_link, providerId: idp_link, name: Linking Identity Provider, enabled: true, priority: 120}
  - {alias: CONFIGURE_RECOVERY_AUTHN_CODES, providerId: CONFIGURE_RECOVERY_AUTHN_CODES, name: Recovery Authentication Codes, enabled: true, priority: 130}
  - {alias: update_user_locale, providerId: update_user_locale, name: Update User Locale, enabled: true, priority: 140}
