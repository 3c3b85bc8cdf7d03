package dev.twofactor.gateways.voice;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A standard voice under Twilio's name for it, and the language attribute that goes with it. */
public record Voice(String language, String name) {

    public static final Voice ENGLISH = new Voice("en-US", "Polly.Joanna");

    // By locale tag, and failing that by language.
    private static final Map<String, Voice> VOICES = Map.ofEntries(
            voice("ar", "arb", "Polly.Zeina"),
            voice("ca", "ca-ES", "Google.ca-ES-Standard-B"),
            voice("cs", "cs-CZ", "Google.cs-CZ-Standard-B"),
            voice("da", "da-DK", "Polly.Naja"),
            voice("de", "de-DE", "Polly.Vicki"),
            voice("el", "el-GR", "Google.el-GR-Standard-B"),
            Map.entry("en", ENGLISH),
            voice("es", "es-ES", "Polly.Lucia"),
            voice("fi", "fi-FI", "Google.fi-FI-Standard-B"),
            voice("fr", "fr-FR", "Polly.Lea"),
            voice("he", "he-IL", "Google.he-IL-Standard-A"),
            voice("hu", "hu-HU", "Google.hu-HU-Standard-B"),
            voice("it", "it-IT", "Polly.Bianca"),
            voice("ja", "ja-JP", "Polly.Mizuki"),
            voice("ko", "ko-KR", "Polly.Seoyeon"),
            voice("nl", "nl-NL", "Polly.Lotte"),
            voice("no", "nb-NO", "Polly.Liv"),
            voice("pl", "pl-PL", "Polly.Ewa"),
            voice("pt", "pt-PT", "Polly.Ines"),
            voice("pt-BR", "pt-BR", "Polly.Camila"),
            voice("ro", "ro-RO", "Polly.Carmen"),
            voice("ru", "ru-RU", "Polly.Tatyana"),
            voice("sk", "sk-SK", "Google.sk-SK-Standard-B"),
            voice("sv", "sv-SE", "Polly.Astrid"),
            voice("tr", "tr-TR", "Polly.Filiz"),
            voice("uk", "uk-UA", "Google.uk-UA-Standard-A"),
            voice("zh", "cmn-CN", "Polly.Zhiyu"),
            voice("zh-TW", "cmn-TW", "Google.cmn-TW-Standard-A"));

    /** Under AWS's name, if it is one of Amazon's. */
    public Optional<String> atAws() {
        return Optional.of(name)
                .filter(any -> name.startsWith("Polly."))
                .map(any -> name.substring("Polly.".length()).toUpperCase(Locale.ROOT));
    }

    public static Optional<Voice> of(Locale locale) {
        return Optional.ofNullable(VOICES.get(locale.getLanguage() + "-" + locale.getCountry()))
                .or(() -> Optional.ofNullable(VOICES.get(locale.getLanguage())));
    }

    private static Map.Entry<String, Voice> voice(String tag, String language, String name) {
        return Map.entry(tag, new Voice(language, name));
    }
}
