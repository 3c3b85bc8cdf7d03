variable "realm" {
  type    = string
  default = "acme"
}

variable "settings" {
  description = "Every two-factor setting of the realm. Write $${vault.NAME} for a secret in Keycloak's vault."
  type        = map(string)
  default = {
    require-for-all = "true"
    sms-gateway     = "webhook"
    webhook-url     = "https://sms.example.com/send"
  }
}

variable "smtp" {
  type    = object({ host = string, port = string, from = string })
  default = { host = "smtp.example.com", port = "25", from = "id@example.com" }
}

variable "app_redirect_uris" {
  type    = list(string)
  default = ["https://app.example.com/callback"]
}

variable "app_secret" {
  description = "Keycloak makes one if this is not given."
  type        = string
  sensitive   = true
  default     = null
}
