package dev.twofactor.text;

import dev.twofactor.memo.Memo;
import java.text.MessageFormat;
import java.util.Locale;
import java.util.regex.Pattern;

/** {@link MessageFormat}, in which an admin's plain apostrophe would otherwise vanish and take the code with it. */
final class Messages {
    private static final Pattern APOSTROPHES = Pattern.compile("''|'[{}]+'|(')");

    private static final Memo<Source, MessageFormat> FORMATS = new Memo<>(256);

    private record Source(String pattern, Locale locale) {}

    private Messages() {}

    static String format(String pattern, Locale locale, Object... arguments) {
        // A format is not safe for two threads at once.
        return ((MessageFormat) FORMATS.get(new Source(pattern, locale), Messages::compile)
                        .clone())
                .format(arguments);
    }

    private static MessageFormat compile(Source source) {
        return new MessageFormat(
                APOSTROPHES.matcher(source.pattern()).replaceAll(found -> found.group(1) == null ? "$0" : "''"),
                source.locale());
    }
}
