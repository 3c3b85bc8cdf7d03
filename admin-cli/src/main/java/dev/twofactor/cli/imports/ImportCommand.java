package dev.twofactor.cli.imports;

import picocli.CommandLine.Command;

@Command(
        name = "import",
        description = {
            "Bring users' devices from elsewhere, with no new enrolment.",
            "An import only adds, and can be repeated."
        },
        synopsisSubcommandLabel = "SOURCE",
        subcommands = {FromDjango.class, FromCsv.class, FromTokens.class, FromKeycloak.class},
        footer = {
            "  two-factor-cli import django dump.json --create-users --dry-run",
            "  two-factor-cli import csv phones.csv --region NL",
            "  two-factor-cli import keycloak"
        })
public final class ImportCommand {}
