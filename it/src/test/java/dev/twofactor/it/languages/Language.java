package dev.twofactor.it.languages;

import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.support.Project;
import dev.twofactor.it.support.Unchecked;
import java.io.StringReader;
import java.nio.file.Files;
import java.text.MessageFormat;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;

/** A bundled language: Keycloak's tag for it, and Twilio's. */
record Language(String tag, String voice) {
    static final List<Language> ALL = Stream.of(
                    "en en-US",
                    "ar arb",
                    "da da-DK",
                    "de de-DE",
                    "es es-ES",
                    "fi fi-FI",
                    "fr fr-FR",
                    "he he-IL",
                    "hu hu-HU",
                    "it it-IT",
                    "nl nl-NL",
                    "pl pl-PL",
                    "pt-BR pt-BR",
                    "sv sv-SE",
                    "zh-CN cmn-CN",
                    "ca ca-ES",
                    "cs cs-CZ",
                    "el el-GR",
                    "ja ja-JP",
                    "ko ko-KR",
                    "no nb-NO",
                    "pt pt-PT",
                    "ro ro-RO",
                    "ru ru-RU",
                    "sk sk-SK",
                    "tr tr-TR",
                    "uk uk-UA",
                    "zh-TW cmn-TW")
            .map(pair -> new Language(pair.split(" ")[0], pair.split(" ")[1]))
            .toList();
    static final String SITE = "Example Corp";

    static Language of(String tag) {
        return ALL.stream()
                .filter(language -> language.tag().equals(tag))
                .findFirst()
                .orElseThrow();
    }

    /** Turns on every bundled language, and these others. */
    static TestRealm offerAll(TestRealm realm, String... others) {
        List<String> tags = Stream.concat(ALL.stream().map(Language::tag), Stream.of(others))
                .toList();
        return realm.update(
                "displayName",
                SITE,
                "internationalizationEnabled",
                true,
                "supportedLocales",
                tags,
                "defaultLocale",
                "en");
    }

    boolean isRightToLeft() {
        return List.of("ar", "he").contains(tag);
    }

    /** The message as it stands in the sources. */
    String say(String key, Object... arguments) {
        String file = "themes/src/main/resources/theme-resources/messages/messages_%s.properties"
                .formatted(tag.replace('-', '_'));
        Properties messages = new Properties();
        Unchecked.run(() -> messages.load(new StringReader(Files.readString(Project.ROOT.resolve(file)))));
        return MessageFormat.format(messages.getProperty(key), arguments);
    }

    @Override
    public String toString() {
        return tag;
    }
}
