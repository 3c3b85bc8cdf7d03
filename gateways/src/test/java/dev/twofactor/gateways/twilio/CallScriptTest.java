package dev.twofactor.gateways.twilio;

import static org.assertj.core.api.Assertions.assertThat;

import com.twilio.twiml.voice.Say;
import dev.twofactor.gateway.VoiceCall;
import dev.twofactor.gateways.Samples;
import dev.twofactor.gateways.voice.Voice;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;

class CallScriptTest {

    private static List<Element> sayings(VoiceCall call) throws Exception {
        return Samples.elements(new CallScript(call).greetAndSpeakCode(), "Say");
    }

    @Test
    void speaksTheDigitsSinglyAndTwice() throws Exception {
        assertThat(sayings(Samples.call("de")))
                .extracting(Element::getTextContent)
                .containsExactly(
                        "[de] Hello", "[de] Code", "0, 4, 8, 2, 1, 3", "[de] Again", "0, 4, 8, 2, 1, 3", "[de] Bye");
    }

    @ParameterizedTest
    @CsvSource({
        "en,en-US",
        "nl,nl-NL",
        "he,he-IL",
        "iw,he-IL",
        "ar,arb",
        "de,de-DE",
        "de-CH,de-DE",
        "zh-CN,cmn-CN",
        "zh-Hans,cmn-CN",
        "es,es-ES",
        "fr,fr-FR",
        "sv,sv-SE",
        "pt-BR,pt-BR",
        "pt,pt-PT",
        "pl,pl-PL",
        "it,it-IT",
        "hu,hu-HU",
        "fi,fi-FI",
        "da,da-DK"
    })
    void speaksTheUsersLanguage(String tag, String language) throws Exception {
        assertThat(sayings(Samples.call(tag)))
                .extracting(say -> say.getAttribute("language"))
                .containsOnly(language);
    }

    @Test
    void everyVoiceIsOneThatTwilioLists() {
        List<Voice> voices = Stream.concat(Stream.of(Locale.getISOLanguages()), Stream.of("pt-BR"))
                .flatMap(tag -> Voice.of(Locale.forLanguageTag(tag)).stream())
                .toList();

        assertThat(voices).hasSizeGreaterThan(15);
        assertThat(voices)
                .extracting(Voice::name)
                .isSubsetOf(Stream.of(Say.Voice.values()).map(Object::toString).toList());
        assertThat(voices)
                .extracting(Voice::language)
                .isSubsetOf(
                        Stream.of(Say.Language.values()).map(Object::toString).toList());
    }

    @Test
    void withNoVoiceForTheLanguageBothWordsAndVoiceAreEnglish() throws Exception {
        Element greeting = sayings(Samples.call("ka")).get(0);

        assertThat(greeting.getTextContent()).isEqualTo("[en] Hello");
        assertThat(greeting.getAttribute("language")).isEqualTo("en-US");
    }

    @Test
    void untranslatedWordsGetTheEnglishVoice() throws Exception {
        Element greeting =
                sayings(Samples.call("ja", locale -> Samples.script("English"))).get(0);

        assertThat(greeting.getAttribute("language")).isEqualTo("en-US");
    }

    @Test
    void aSiteNameStaysText() throws Exception {
        String name = "R&D </Say><Dial>x</Dial> \"שלום\" 😀";

        List<Element> sayings = sayings(Samples.call("en", locale -> Samples.script(name + "\0")));

        assertThat(sayings.get(0).getTextContent()).isEqualTo(name + " Hello");
    }
}
