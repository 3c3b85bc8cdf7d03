# A realm with a second factor, one app, and nothing to run afterwards.
terraform {
  required_providers {
    keycloak = {
      source  = "keycloak/keycloak"
      version = ">= 5.7.0"
    }
  }
}

resource "keycloak_realm" "this" {
  realm                  = var.realm
  reset_password_allowed = true

  smtp_server {
    host = var.smtp.host
    port = var.smtp.port
    from = var.smtp.from
  }
}

# The gate checks every login, whatever the flows. The others let users add and manage devices.
resource "keycloak_required_action" "two_factor" {
  for_each = {
    two-factor-gate          = 1
    two-factor-verify        = 2
    two-factor-manage        = 1010
    two-factor-add-totp      = 1020
    two-factor-add-sms       = 1030
    two-factor-add-call      = 1040
    two-factor-add-email     = 1050
    two-factor-add-yubikey   = 1060
    two-factor-backup-tokens = 1070
  }

  realm_id = keycloak_realm.this.realm
  alias    = each.key
  name     = each.key
  priority = each.value
  enabled  = true
}

# The wizard. Its config is all of the realm's two-factor settings: one that is not here is erased.
resource "keycloak_required_action" "settings" {
  realm_id = keycloak_realm.this.realm
  alias    = "two-factor-setup"
  name     = "two-factor-setup"
  priority = 1000
  enabled  = true
  config   = var.settings
}

resource "keycloak_openid_client_scope" "two_factor" {
  realm_id               = keycloak_realm.this.id
  name                   = "two-factor"
  include_in_token_scope = false
}

resource "keycloak_generic_protocol_mapper" "claims" {
  realm_id        = keycloak_realm.this.id
  client_scope_id = keycloak_openid_client_scope.two_factor.id
  name            = "two-factor-claims"
  protocol        = "openid-connect"
  protocol_mapper = "two-factor-claims"
  config = {
    "id.token.claim"            = "true"
    "access.token.claim"        = "true"
    "userinfo.token.claim"      = "true"
    "introspection.token.claim" = "true"
  }
}

resource "keycloak_openid_client" "app" {
  realm_id              = keycloak_realm.this.id
  client_id             = "app"
  access_type           = "CONFIDENTIAL"
  client_secret         = var.app_secret
  standard_flow_enabled = true
  valid_redirect_uris   = var.app_redirect_uris
}

resource "keycloak_openid_client_default_scopes" "app" {
  realm_id       = keycloak_realm.this.id
  client_id      = keycloak_openid_client.app.id
  default_scopes = ["basic", "acr", "profile", "email", "roles", "web-origins", keycloak_openid_client_scope.two_factor.name]
}
