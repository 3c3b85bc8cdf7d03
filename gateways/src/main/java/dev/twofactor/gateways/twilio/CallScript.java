package dev.twofactor.gateways.twilio;

import dev.twofactor.gateway.VoiceCall;
import dev.twofactor.gateways.http.XmlText;
import dev.twofactor.gateways.voice.Voice;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes a call's TwiML, with words and voice in one language. */
final class CallScript {

    static final String HANG_UP = "<Response><Hangup/></Response>";

    private static final int ASKS = 2;
    private static final String SECONDS_FOR_KEY = "8";

    private final String code;
    private final Voice voice;
    private final VoiceCall.Script words;

    CallScript(VoiceCall call) {
        VoiceCall.Script english = call.scripts().apply(Locale.ENGLISH);
        VoiceCall.Script own = call.scripts().apply(call.locale());
        // Words that nobody has translated arrive in English, and a foreign voice would garble them.
        Optional<Voice> ownVoice =
                Voice.of(call.locale()).filter(any -> !own.codeIntro().equals(english.codeIntro()));
        code = call.code();
        voice = ownVoice.orElse(Voice.ENGLISH);
        words = ownVoice.isPresent() ? own : english;
    }

    /** Holds no code, and hangs up if no key is pressed. */
    String askForKey(String callbackUrl) {
        return response(xml -> {
            for (int ask = 0; ask < ASKS; ask++) {
                xml.writeStartElement("Gather");
                xml.writeAttribute("action", callbackUrl);
                xml.writeAttribute("method", "POST");
                xml.writeAttribute("numDigits", "1");
                // Otherwise # ends the input with no digit, and counts as no key.
                xml.writeAttribute("finishOnKey", "");
                xml.writeAttribute("timeout", SECONDS_FOR_KEY);
                greet(xml);
                say(xml, words.pressAnyKey());
                xml.writeEndElement();
            }
        });
    }

    String speakCode() {
        return response(this::sayCodeTwice);
    }

    String greetAndSpeakCode() {
        return response(xml -> {
            greet(xml);
            sayCodeTwice(xml);
        });
    }

    private void greet(XMLStreamWriter xml) throws XMLStreamException {
        pause(xml);
        say(xml, words.greeting());
    }

    private void sayCodeTwice(XMLStreamWriter xml) throws XMLStreamException {
        // A comma and a space: "1." is an ordinal in several languages, and "1,2" a decimal.
        String digits = String.join(", ", code.split(""));
        for (String leadIn : List.of(words.codeIntro(), words.again())) {
            say(xml, leadIn);
            say(xml, digits);
            pause(xml);
        }
        say(xml, words.goodbye());
    }

    private void say(XMLStreamWriter xml, String text) throws XMLStreamException {
        if (text.isBlank()) {
            return;
        }
        xml.writeStartElement("Say");
        xml.writeAttribute("language", voice.language());
        xml.writeAttribute("voice", voice.name());
        xml.writeCharacters(XmlText.writable(text));
        xml.writeEndElement();
    }

    private static void pause(XMLStreamWriter xml) throws XMLStreamException {
        xml.writeEmptyElement("Pause");
        xml.writeAttribute("length", "1");
    }

    private static String response(Verbs verbs) {
        StringWriter twiml = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(twiml);
            xml.writeStartElement("Response");
            verbs.writeTo(xml);
            xml.writeEmptyElement("Hangup");
            xml.writeEndElement();
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException("Cannot write TwiML", e);
        }
        return twiml.toString();
    }

    private interface Verbs {
        void writeTo(XMLStreamWriter xml) throws XMLStreamException;
    }
}
