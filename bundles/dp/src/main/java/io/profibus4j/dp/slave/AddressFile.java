package io.profibus4j.dp.slave;

import io.profibus4j.api.Octets;
import io.profibus4j.api.StationAddress;
import io.profibus4j.support.text.Names;
import io.profibus4j.support.text.Printable;
import io.profibus4j.support.text.TextFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where an emulated slave keeps what Set_Slave_Add gave it, as a device does in its flash memory. */
final class AddressFile {
    private static final Pattern IGNORED = Pattern.compile("\\h*+([#;!].*)?");
    private static final Pattern ENTRY = Pattern.compile("\\h*+(address|locked|userData)\\h*+[=:](.*)");

    private AddressFile() {}

    /** @param locked whether the master has forbidden any further change: No_Add_Chg */
    record Stored(StationAddress address, boolean locked, Octets userData) {}

    /** Empty if the slave has never been given an address. People edit the file, so nothing in it is guessed. */
    static Optional<Stored> read(Path file) throws IOException {
        if (Files.notExists(file)) {
            return Optional.empty();
        }
        Map<String, String> values = values(TextFiles.read(file, 1));
        String address = values.getOrDefault("address", "");
        if (!address.matches("\\d{1,3}") || Integer.parseInt(address) > 125) {
            throw new IOException("it needs a line like address=8, with an address from 0 to 125");
        }
        String locked = values.getOrDefault("locked", "false").toLowerCase(Locale.ROOT);
        if (!locked.matches("true|false")) {
            throw new IOException("locked is " + Names.quoted(locked) + ", not true or false");
        }
        try {
            return Optional.of(new Stored(
                    StationAddress.of(Integer.parseInt(address)),
                    locked.equals("true"),
                    Octets.parse(values.getOrDefault("userData", ""))));
        } catch (IllegalArgumentException e) {
            throw new IOException("userData: " + Printable.of(String.valueOf(e.getMessage())), e);
        }
    }

    private static Map<String, String> values(String text) throws IOException {
        Map<String, String> values = new HashMap<>();
        for (String line :
                text.lines().filter(IGNORED.asMatchPredicate().negate()).toList()) {
            Matcher entry = ENTRY.matcher(line);
            if (!entry.matches()) {
                throw new IOException("it needs a line like address=8, and may have locked and userData, but not "
                        + Names.quoted(line));
            }
            if (values.put(
                            entry.group(1),
                            entry.group(2).replaceAll("[\\h\"]", " ").strip())
                    != null) {
                throw new IOException(entry.group(1) + " is given twice");
            }
        }
        return values;
    }

    static void write(Path file, Stored stored) throws IOException {
        String text = "address=" + stored.address() + "\nlocked=" + stored.locked() + "\nuserData=" + stored.userData()
                + "\n";
        TextFiles.save(file, text.getBytes(StandardCharsets.UTF_8), true);
    }
}
