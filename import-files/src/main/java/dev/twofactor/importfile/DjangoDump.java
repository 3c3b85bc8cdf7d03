package dev.twofactor.importfile;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The output of {@code manage.py dumpdata}, regrouped by user. A dump goes model by model, in any order: devices point
 * at a user's id or name, and backup tokens at their set's id.
 */
public final class DjangoDump extends UserFile<DumpRecord> {
    private static final String BY_NAME = "the user named ";
    private static final String BY_ID = "the user with the id ";
    private static final String BY_TOKEN_SET = "the token set with the id ";
    private static final String NOBODY = "nobody ";
    private static final String VALIDATION_SERVICE = "otp_yubikey.validationservice";
    private static final int MAX_MODELS_NAMED = 30;
    private static final String STOCK_USER = "auth.user";
    private static final String HELD = "held ";

    /** The first item of a batch, which is not judged as a whole dump is. */
    static final String PART = "two_factor_cli.part";

    private final String nameField;
    private final Map<String, Integer> otherModels = new TreeMap<>();
    private String userModel = "";
    private final Owners owners = new Owners();
    private long held;
    private boolean isPart;
    private boolean hasDevices;
    private long items;
    private long nonRecords;
    private boolean hasValidationService;

    private DjangoDump(String nameField, Capacity capacity) throws IOException {
        super(DumpRecord.class, capacity);
        this.nameField = nameField;
    }

    /**
     * Reads the whole file, so that a broken one is refused before anything is imported.
     *
     * @param nameField the field that holds a user's name; empty for {@code username}, or else {@code email}
     */
    public static DjangoDump read(InputStream file, Encoding encoding, String nameField, Capacity capacity)
            throws IOException {
        DjangoDump dump = new DjangoDump(nameField, capacity);
        try (TextFile text = TextFile.open(file, encoding, capacity)) {
            DumpJson json = new DumpJson(text, nameField);
            for (DumpRecord record = json.next(); record != null; record = json.next()) {
                dump.sort(record);
            }
            text.guess().ifPresent(guess -> dump.note("file", guess));
            dump.finish();
            return dump;
        } catch (IOException | RuntimeException e) {
            dump.close();
            throw e;
        }
    }

    private void sort(DumpRecord record) throws IOException {
        items++;
        if (record.model().isEmpty()) {
            nonRecords++;
        } else if (record.model().equals(PART)) {
            isPart = true;
        } else if (record.model().equals(STOCK_USER)) {
            sortUser(record);
        } else if (record.isUser()) { // It is a user only if the file turns out to have none of Django's own.
            piles.add(HELD + held++ / Piles.MAX_RECORDS, record);
        } else if (record.model().equals(DumpRecord.TOKEN)) {
            String set = record.field("device");
            addByReference(set.isEmpty() ? "" : BY_TOKEN_SET + set, record);
        } else if (record.isDevice()) {
            sortDevice(record);
        } else if (record.model().equals(VALIDATION_SERVICE)) {
            hasValidationService = true;
        } else {
            leaveOut(record);
        }
    }

    private void leaveOut(DumpRecord record) {
        boolean named = otherModels.size() < MAX_MODELS_NAMED || otherModels.containsKey(record.model());
        otherModels.merge(named ? record.model() : "~others", 1, Integer::sum);
    }

    /** For an import that creates accounts. Throws if one of them might be left without its device. */
    public DjangoDump certainIf(boolean createsUsers) throws IOException {
        try {
            if (createsUsers && !isPart) {
                owners.requireCertain();
            }
            return this;
        } catch (UnreadableFileException e) {
            close();
            throw e;
        }
    }

    private void sortUser(DumpRecord user) throws IOException {
        if (!userModel.isEmpty() && !userModel.equals(user.model())) {
            throw new UnreadableFileException("The file has two kinds of user, " + userModel + " and " + user.model()
                    + ", so a device's owner is not certain. Export only the one that AUTH_USER_MODEL names.");
        }
        userModel = user.model();
        owners.user(user, user.userName(nameField));
        claim(BY_ID, user);
        addToUser(
                user.userName(nameField).map(name -> BY_NAME + Names.fold(name)).orElse(NOBODY + items), user);
    }

    private void sortDevice(DumpRecord device) throws IOException {
        hasDevices = true;
        owners.device(device);
        if (device.model().equals(DumpRecord.TOKEN_SET)) {
            claim(BY_TOKEN_SET, device);
        }
        String name = Names.fold(device.owner());
        if (name.isEmpty()) {
            String id = device.field("user");
            addByReference(id.isEmpty() ? "" : BY_ID + id, device);
        } else {
            addToUser(BY_NAME + name, device);
        }
    }

    private void addByReference(String pile, DumpRecord record) throws IOException {
        if (pile.isEmpty()) {
            addToUser(NOBODY + items, record);
        } else {
            piles.add(pile, record);
        }
    }

    private void claim(String prefix, DumpRecord record) {
        if (!record.pk().isEmpty() && !piles.claim(prefix + record.pk())) {
            throw new UnreadableFileException("The file has " + record.source()
                    + " twice, so a device's owner is not certain. If it joins two dumps, import them one by one.");
        }
    }

    private void finish() throws IOException {
        boolean hasStockUsers = !userModel.isEmpty();
        for (long pile = 0; pile * Piles.MAX_RECORDS < held; pile++) {
            for (DumpRecord record : piles.take(HELD + pile)) {
                items++;
                if (hasStockUsers) {
                    leaveOut(record);
                } else {
                    sortUser(record);
                }
            }
        }
        if (!userModel.isEmpty() && !hasDevices && !isPart) {
            note(
                    "file",
                    "Warning: the file has users and no device, so nobody gets a second factor from it. Export the otp_* and two_factor apps too.");
        }
        if (items > 0 && nonRecords == items) {
            throw new UnreadableFileException(
                    "The file is JSON, but not from manage.py dumpdata: no item has a model.");
        }
        piles.unclaimed(BY_ID).forEach(this::enqueue);
        piles.unclaimed(BY_TOKEN_SET).forEach(this::enqueue);
        if (nonRecords > 0) {
            note("file", "Items that name no model were left out: " + nonRecords + ".");
        }
        if (hasValidationService) {
            note(
                    VALIDATION_SERVICE,
                    "A validation service is not imported. Give its values to the settings yubikey-client-id,"
                            + " yubikey-secret-key and yubikey-url. If its API key is empty, get a client id and key from Yubico: replies are checked here.");
        }
        if (!otherModels.isEmpty()) {
            note(
                    "file",
                    otherModels.entrySet().stream()
                            .map(model -> model.getKey().replace("~", "") + " (" + model.getValue() + ")")
                            .collect(Collectors.joining(", ", "Left out, as neither users nor devices: ", ".")));
        }
    }

    /** Names that differ only in case come out together, since Keycloak would take them for one user. */
    @Override
    public List<DumpRecord> next() throws IOException {
        List<DumpRecord> records = new ArrayList<>(super.next());
        for (int i = 0; i < records.size(); i++) {
            DumpRecord record = records.get(i);
            if (record.isUser()) {
                records.addAll(piles.take(BY_ID + record.pk()));
            } else if (record.model().equals(DumpRecord.TOKEN_SET)) {
                records.addAll(piles.take(BY_TOKEN_SET + record.pk()));
            }
        }
        return records;
    }

    @Override
    public byte[] write(List<DumpRecord> records) throws IOException {
        return DumpJson.write(records);
    }
}
