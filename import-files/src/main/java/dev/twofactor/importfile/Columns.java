package dev.twofactor.importfile;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Which column of a list of phones holds what. A column that the list lacks is -1.
 *
 * @param byEmail whether the user's column holds email addresses, not names
 * @param width how many columns a row may fill
 */
record Columns(int user, int phone, int method, int originalRow, boolean byEmail, int width) {
    /** Lets a part of a list report the row numbers of the whole. */
    static final String ORIGINAL_ROW = "original-row";

    private static final Set<String> PRINCIPAL = Set.of("userprincipalname", "upn");
    private static final Set<String> EMAIL = Set.of("email", "emailaddress", "mail", "primaryemail");
    private static final List<Set<String>> USER_BY_PREFERENCE = List.of(
            Set.of("username", "loginname", "accountname"),
            Set.of("samaccountname", "logonname", "userlogonname"),
            Set.of("user", "login", "account", "uid"),
            PRINCIPAL,
            EMAIL,
            Set.of("name"));
    private static final Pattern AN_ACCOUNT =
            Pattern.compile("user|login|logon|account|principal|alias|nickname|mail|id$");
    private static final String METHOD =
            "(default|preferred|delivery|mfa|2fa|twofactor|otp|auth|authentication|verification|contact)*(method|channel)(type)?";

    private static final String PHONE =
            "(mobile|cell|authentication)?(phone|telephone|tel)?(number|no|nr)?|msisdn|sms(number)?";

    /** The columns that this row names, if it is the header. */
    static Optional<Columns> ofHeader(List<String> row, String userColumn, String phoneColumn) {
        List<String> names = row.stream().map(Table::key).toList();
        List<Integer> users = userColumn.isEmpty()
                ? USER_BY_PREFERENCE.stream()
                        .map(known -> find(names, known::contains))
                        .filter(found -> !found.isEmpty())
                        .findFirst()
                        .orElse(List.of())
                : find(names, Table.key(userColumn)::equals);
        List<Integer> phones =
                find(names, phoneColumn.isEmpty() ? Columns::namesPhone : Table.key(phoneColumn)::equals);
        if (users.isEmpty() || phones.isEmpty()) {
            return Optional.empty();
        }
        if (userColumn.isEmpty()
                && names.get(users.get(0))
                        .equals("name")) { // Beside a column of accounts, a name is what a person is called.
            users = find(
                    names,
                    name -> name.equals("name") || AN_ACCOUNT.matcher(name).find());
        }
        int user = only(users, row, "user", "--user-column (userColumn over REST)");
        List<Integer> methods =
                names.contains("method") ? List.of(names.indexOf("method")) : find(names, name -> name.matches(METHOD));
        return Optional.of(new Columns(
                user,
                only(phones, row, "number", "--phone-column (phoneColumn over REST)"),
                methods.size() == 1 ? methods.get(0) : -1,
                names.indexOf(Table.key(ORIGINAL_ROW)),
                EMAIL.contains(names.get(user)) || PRINCIPAL.contains(names.get(user)),
                row.size()));
    }

    /** The columns of a list with no header, if this row is plainly a user and a number. */
    static Optional<Columns> ofData(List<String> row) {
        List<Integer> filled = find(row, cell -> true);
        List<Integer> numbers = find(row, cell -> cell.matches("['=\"]*\\+?[\\d\\p{Z}().,/-]{7,}([eE]\\+?\\d+)?\"?"));
        if (filled.size() != 2 || numbers.size() != 1) {
            return Optional.empty();
        }
        int phone = numbers.get(0);
        return Optional.of(new Columns(filled.get(0) + filled.get(1) - phone, phone, -1, -1, false, row.size()));
    }

    private static boolean namesPhone(String name) {
        return name.matches(PHONE) && !Set.of("", "no", "nr").contains(name);
    }

    private static int only(List<Integer> found, List<String> row, String what, String option) {
        if (found.size() > 1) {
            throw new UnreadableFileException("The columns \"" + row.get(found.get(0)) + "\" and \""
                    + row.get(found.get(1)) + "\" could both hold the " + what + ". Choose one with " + option + ".");
        }
        return found.get(0);
    }

    private static List<Integer> find(List<String> cells, Predicate<String> wanted) {
        return IntStream.range(0, cells.size())
                .filter(i -> !cells.get(i).isEmpty() && wanted.test(cells.get(i)))
                .boxed()
                .toList();
    }

    static boolean hintsAtMethod(String heading) {
        return Table.key(heading).matches(".*(method|channel|factor|delivery).*|(phone|mfa|2fa)?type|via|mfa|2fa");
    }
}
