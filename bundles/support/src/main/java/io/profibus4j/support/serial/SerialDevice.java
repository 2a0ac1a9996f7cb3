package io.profibus4j.support.serial;

import io.profibus4j.api.BaudRate;
import io.profibus4j.api.phy.LineSettings;
import io.profibus4j.api.phy.PortCheck;
import io.profibus4j.api.phy.PortCheck.Support;
import io.profibus4j.api.phy.PortFinding;
import io.profibus4j.api.phy.RateRefusedException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A serial port before it is opened: which device it is, what it can do, and what limits it.
 *
 * @param path the device itself, and no link to it
 */
public record SerialDevice(String name, String path, Chip chip) {
    /** Another driver's port, such as {@code sim:plant} or {@code tcp://host:4001}. */
    private static final Pattern SCHEME = Pattern.compile("\\p{Alpha}[\\w+.-]+:.*");

    private static final Pattern WINDOWS_PORT = Pattern.compile("(?i)(\\\\\\\\\\.\\\\)?COM\\d+");
    private static final Pattern PSEUDO_TERMINAL = Pattern.compile("/dev/(pts/\\d+|ttys\\d{3})");
    private static final Path BY_NUMBER = Path.of("/sys/dev/char");
    private static final Duration USB_FRAME = Duration.ofMillis(1);

    /** What the standard allows a station's clock. */
    private static final double TOLERANCE = 0.003;

    public static boolean isSerial(String port) {
        return !SCHEME.matcher(port).matches();
    }

    public static boolean isLinux() {
        return System.getProperty("os.name", "").equals("Linux");
    }

    /** Sees through links, such as those in /dev/serial/by-id. */
    public static SerialDevice find(String port) throws IOException {
        if (WINDOWS_PORT.matcher(port).matches()) {
            return new SerialDevice(port, port, new Chip(BY_NUMBER));
        }
        Path device;
        try {
            device = Path.of(port).toRealPath();
        } catch (AccessDeniedException e) {
            throw new IOException(OpenFailure.forbidden(port), e);
        } catch (IOException | InvalidPathException e) {
            throw new IOException(OpenFailure.missing(port), e);
        }
        Path terminal = isLinux() ? terminalOf(device) : BY_NUMBER;
        String subsystem = Sysfs.target(terminal.resolve("subsystem"));
        // Merely opening a device can have an effect, as with a watchdog.
        if (Files.isRegularFile(device)
                || Files.isDirectory(device)
                || !(subsystem.isEmpty() || subsystem.equals("tty"))) {
            throw new IOException(OpenFailure.notSerial(port));
        }
        return new SerialDevice(port, device.toString(), new Chip(terminal));
    }

    /** By its number, since a container may give a device any name. */
    private static Path terminalOf(Path device) throws IOException {
        long number = (Long) Files.getAttribute(device, "unix:rdev");
        return BY_NUMBER.resolve((number >> 8 & 0xFFF) + ":" + ((number & 0xFF) | (number >> 12 & 0xFFF00)));
    }

    /** Empty on other systems than Linux, which do not tell. */
    public static Optional<PortCheck> check(String port) throws IOException {
        return isLinux() && isSerial(port) ? Optional.of(find(port).check()) : Optional.empty();
    }

    /** Also empty if the port is not there: its adapter may come later, or be another computer's. */
    public static Optional<PortCheck> checkIfPresent(String port) {
        try {
            return check(port);
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    PortCheck check() {
        boolean permitted = Files.isReadable(Path.of(path)) && Files.isWritable(Path.of(path));
        List<PortFinding> findings = limits();
        if (!permitted) {
            findings.add(0, new PortFinding(OpenFailure.forbidden(name), "port-permission"));
        }
        boolean virtual = !hasWire();
        return new PortCheck(
                virtual ? "pty" : chip.driver(),
                virtual ? "pseudo-terminal" : chip.name(),
                virtual || knowsRates()
                        ? Optional.of(usableRates(rate -> chip.hasParity() ? rate.bitsPerSecond() : 0))
                        : Optional.empty(),
                chip.latency(),
                chip.batchOctets(),
                virtual ? Support.NO : chip.rs485(),
                virtual ? Support.NO : chip.parityErrors(),
                permitted,
                findings);
    }

    /** False for a pseudo-terminal, which has no parity, no RTS and no clock. */
    public boolean hasWire() {
        return !PSEUDO_TERMINAL.matcher(path).matches();
    }

    /** The size of the transmitter's FIFO, or 0. */
    public int fifoOctets() {
        return chip.fifoOctets();
    }

    public Support rs485() {
        return hasWire() ? chip.rs485() : Support.NO;
    }

    /** See {@link Line#sendJitter}. */
    public Duration sendJitter(LineSettings settings) {
        int switching = settings.rs485()
                .map(mode -> mode.delayBeforeSendMs() + mode.delayAfterSendMs())
                .orElse(0);
        return hasWire() ? USB_FRAME.plusMillis(switching) : Duration.ZERO;
    }

    /**
     * Gives the open port a rate. No driver refuses one: it takes the nearest, or quite another.
     *
     * @param setter sets a rate, and returns the one that the system then names; 0 if it fails
     */
    public void setRate(BaudRate wanted, ToIntFunction<BaudRate> setter) throws RateRefusedException {
        int real = realRate(setter.applyAsInt(wanted));
        if (!fits(wanted, real)) {
            List<BaudRate> usable = usableRates(setter);
            throw new RateRefusedException(name + " cannot make " + wanted + "bit/s"
                    + (real > 0 ? ": it would run at " + real + " bit/s, and PROFIBUS allows 0.3 % of error" : "")
                    + (usable.isEmpty()
                            ? "; it can make no PROFIBUS rate"
                            : "; it can make "
                                    + usable.stream().map(BaudRate::toString).collect(Collectors.joining(", "))));
        }
    }

    /** As {@link Line#setBaudRate}, with a setter as for {@link #setRate}. */
    public boolean changeRate(BaudRate before, BaudRate wanted, ToIntFunction<BaudRate> setter) {
        return Stream.of(wanted, before)
                .filter(rate -> fits(rate, realRate(setter.applyAsInt(rate))))
                .findFirst()
                .equals(Optional.of(wanted));
    }

    private List<BaudRate> usableRates(ToIntFunction<BaudRate> setter) {
        return Stream.of(BaudRate.values())
                .filter(rate -> fits(rate, realRate(setter.applyAsInt(rate))))
                .toList();
    }

    private int realRate(int named) {
        return chip.realRate(named).orElse(named);
    }

    private boolean knowsRates() {
        return !chip.hasParity()
                || chip.realRate(BaudRate.KBIT_9_6.bitsPerSecond()).isPresent();
    }

    private static boolean fits(BaudRate rate, int real) {
        return Math.abs(real - rate.bitsPerSecond()) <= TOLERANCE * rate.bitsPerSecond();
    }

    /**
     * What limits the port now that it is open.
     *
     * @param rateIsReadBack whether the system was asked which rate it has set; drivers of USB adapters tell the truth
     */
    public List<PortFinding> findings(BaudRate rate, boolean rateIsReadBack) {
        List<PortFinding> findings = limits();
        boolean usualRate = rate.compareTo(BaudRate.KBIT_19_2) <= 0;
        if (hasWire() && !usualRate && !knowsRates() && !(rateIsReadBack && chip.isUsb())) {
            findings.add(new PortFinding(
                    "whether " + name + " really makes " + rate
                            + "bit/s cannot be checked: if nothing answers, try 19.2k",
                    "port-rate"));
        }
        return findings;
    }

    private List<PortFinding> limits() {
        List<PortFinding> findings = new ArrayList<>();
        if (chip.latency().compareTo(USB_FRAME) > 0) {
            findings.add(new PortFinding(
                    name + " holds octets back for up to " + chip.latency().toMillis()
                            + " ms, which is added to every slave's turn. The bundle phy-linux lowers that to 1 ms while it has the port. To lower it for every program, put this line into /etc/udev/rules.d/99-profibus.rules and replug the adapter: ACTION==\"add\", SUBSYSTEM==\"usb-serial\", DRIVER==\"ftdi_sio\", ATTR{latency_timer}=\"1\"",
                    "port-latency"));
        }
        if (chip.parityErrors() == Support.NO) {
            findings.add(new PortFinding(
                    chip.hasParity()
                            ? "the driver " + chip.driver() + " of " + name
                                    + " reports no parity errors, so two wrong bits in a telegram can pass: for a plant, use another adapter"
                            : name + " has no parity bit, which PROFIBUS needs: use another port",
                    "port-parity"));
        }
        return findings;
    }

    public PortFinding rs485Finding(String problem) {
        return new PortFinding(name + " " + problem, "port-rs485");
    }

    public PortFinding withoutRs485() {
        return rs485Finding(
                "has no RS-485 mode, so 'rs485' has no effect and RTS never switches: the adapter must change direction by itself");
    }

    public static PortFinding withoutRealTime(String reason) {
        return new PortFinding(
                "the bus runs without the real-time priority that 'realTime' asks for: " + reason, "port-real-time");
    }
}
