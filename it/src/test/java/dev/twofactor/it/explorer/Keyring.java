package dev.twofactor.it.explorer;

import dev.twofactor.it.realm.Generator;
import dev.twofactor.it.realm.Numbers;
import dev.twofactor.it.realm.TestRealm;
import dev.twofactor.it.standin.Mail;
import dev.twofactor.it.standin.Message;
import dev.twofactor.it.support.Randoms;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The secrets that somebody holds, and what arrives at their phones and mailboxes. */
final class Keyring {

    final Map<Person, String> passwords = new HashMap<>();
    final Set<Person> passkeys = new HashSet<>();
    final Set<Person> passes = new HashSet<>();
    final Set<Person> backupTokens = new HashSet<>();
    final Set<String> phones = new LinkedHashSet<>();
    final Set<String> mailboxes = new LinkedHashSet<>();
    Generator app;

    private final TestRealm realm;

    Keyring(TestRealm realm) {
        this.realm = realm;
    }

    void take(Person person, Set<Secret> secrets) {
        for (Secret secret : secrets) {
            switch (secret) {
                case PASSWORD -> passwords.put(person, person.user.password());
                case MAILBOX -> mailboxes.add(person.user.email());
                case PHONE -> phones.addAll(person.phones);
                case PASSKEY -> passkeys.add(person);
                case BACKUP_TOKENS -> backupTokens.add(person);
                default -> {}
            }
        }
    }

    String newPhone() {
        String number = Numbers.mobile();
        phones.add(number);
        return number;
    }

    String newMailbox() {
        String address = Randoms.from("abcdefghijklmnopqrstuvwxyz", 12) + "@example.com";
        mailboxes.add(address);
        return address;
    }

    Optional<Message> newestCode() {
        Stream<Message> texts = phones.stream().flatMap(number -> realm.texts().all(number).stream());
        Stream<Message> mail = mail().filter(Mail::hasCode)
                .filter(message -> !message.hasLink())
                .map(Message.class::cast);
        return Stream.concat(texts, mail).max(Comparator.comparing(Message::time));
    }

    /** The oldest first. */
    List<String> links() {
        return mail().filter(Mail::hasLink)
                .sorted(Comparator.comparing(Mail::time))
                .map(Mail::link)
                .toList();
    }

    private Stream<Mail> mail() {
        return mailboxes.stream().flatMap(address -> realm.mail().all(address).stream());
    }
}
