package io.profibus4j.it.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;

/**
 * DP slave 8, with two octets each way, which answers with its outputs inverted. It is written apart from the stack
 * and runs outside the framework under test, so it can tell what reached the wire while that was stopping.
 */
final class EchoSlave implements AutoCloseable {
    /** At 19.2 kbit/s, more than a second of patience, so that a busy test machine does not lose the slave. */
    static final String TIMING = "{slotTime: 3000, retries: 7, hsa: 1}";

    static final String ENTRY = "{address: 8, name: panel, ident: 0x4224, cfg: '11 21', watchdogMs: 60000}";

    private static final int ADDRESS = 8;
    private static final int EXTENSION = 0x80;
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private final List<String> history = new CopyOnWriteArrayList<>();
    private final String port;
    private final Closeable line;
    private int master = 0xFF;
    private boolean configured;
    private long watchdogNanos;
    private long lastRequest;
    private long lastOutputs = System.nanoTime();
    private long longestPause;
    private volatile OutputStream toMaster = OutputStream.nullOutputStream();
    private volatile OutputStream toNeighbour = OutputStream.nullOutputStream();
    private volatile int neighbourAddress = -1;

    /** Waits on a pseudo-terminal, or, where socat is missing, on a loopback socket. */
    EchoSlave(Path folder) throws IOException {
        Awaitility.setDefaultTimeout(Duration.ofSeconds(30));
        Awaitility.setDefaultPollInterval(Duration.ofMillis(20));
        Path terminal = folder.resolve("tty");
        Optional<Process> socat = socat(terminal);
        if (socat.isPresent()) {
            port = terminal.toString();
            line = () -> {
                socat.get().destroy();
                socat.get().onExit().join();
            };
            inBackground(() -> serve(socat.get().getInputStream(), socat.get().getOutputStream()));
            await().until(() -> Files.exists(terminal));
        } else {
            ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
            port = "tcp://127.0.0.1:" + server.getLocalPort();
            line = server;
            inBackground(() -> accept(server));
        }
    }

    private static Optional<Process> socat(Path terminal) {
        try {
            return Optional.of(new ProcessBuilder("socat", "pty,rawer,link=" + terminal, "stdio").start());
        } catch (IOException notInstalled) {
            return Optional.empty();
        }
    }

    private interface Conversation {
        void run() throws IOException;
    }

    private static void inBackground(Conversation conversation) {
        Thread thread = new Thread(() -> {
            try {
                conversation.run();
            } catch (IOException lineClosed) {
                // That is how each conversation ends.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    private void accept(ServerSocket server) throws IOException {
        while (true) {
            Socket socket = server.accept();
            socket.setTcpNoDelay(true);
            inBackground(() -> serve(socket.getInputStream(), socket.getOutputStream()));
        }
    }

    String port() {
        return port;
    }

    /** What has changed, in order: {@code parameterised}, {@code outputs 0102}, {@code released}. */
    List<String> history() {
        return List.copyOf(history);
    }

    void awaitLast(String... changes) {
        await().untilAsserted(() -> assertThat(history()).endsWith(changes));
    }

    /** The longest time between two telegrams with outputs, since the last call. */
    synchronized Duration takeLongestPause() {
        Duration pause = Duration.ofNanos(longestPause);
        longestPause = 0;
        return pause;
    }

    /** Puts the station at the other end of the socket on this line. */
    void shareLine(int address, Socket station) throws IOException {
        station.setTcpNoDelay(true);
        toNeighbour = station.getOutputStream();
        neighbourAddress = address;
        inBackground(() -> {
            byte[] reply = new byte[256];
            InputStream in = station.getInputStream();
            for (int count = in.read(reply); count > 0; count = in.read(reply)) {
                toMaster.write(reply, 0, count);
                toMaster.flush();
            }
        });
    }

    private void serve(InputStream stream, OutputStream out) throws IOException {
        toMaster = out;
        DataInputStream in = new DataInputStream(stream);
        while (true) {
            int start = in.readUnsignedByte();
            int length =
                    switch (start) {
                        case 0x10 -> 3;
                        case 0xA2 -> 11;
                        case 0x68 -> in.readUnsignedByte();
                        default -> 0;
                    };
            // The rest of a variable-length header, or of a token.
            in.skipNBytes(start == 0x68 || start == 0xDC ? 2 : 0);
            if (length > 0) {
                byte[] request = new byte[length + 2];
                in.readFully(request);
                if ((request[0] & 0x7F) == ADDRESS) {
                    out.write(answer(Arrays.copyOf(request, length)));
                    out.flush();
                } else if ((request[0] & 0x7F) == neighbourAddress) {
                    toNeighbour.write(frame(
                            IntStream.range(0, length).map(i -> request[i]).toArray()));
                }
            }
        }
    }

    /** @param request DA, SA, FC and data */
    private synchronized byte[] answer(byte[] request) {
        int from = request[1] & 0x7F;
        checkWatchdog();
        if ((request[0] & EXTENSION) == 0) {
            return exchange(from, Arrays.copyOfRange(request, 3, request.length));
        }
        switch (request[3]) {
            case 60 -> {
                int notReady = configured ? 0 : 0x02;
                int status = configured ? 0x0C : 0x05;
                return frame(
                        from | EXTENSION, ADDRESS | EXTENSION, 0x08, 62, 60, notReady, status, 0, master, 0x42, 0x24);
            }
            case 61 -> {
                boolean unlock = (request[5] & 0x40) != 0;
                master = unlock ? 0xFF : from;
                configured = false;
                watchdogNanos = (request[5] & 0x08) == 0 ? 0 : 10_000_000L * (request[6] & 0xFF) * (request[7] & 0xFF);
                note(unlock ? "released" : "parameterised");
            }
            case 62 ->
                configured = master == from
                        && HEX.formatHex(request, 5, request.length).equals("1121");
            default -> note("unknown SAP " + request[3]);
        }
        return new byte[] {(byte) 0xE5};
    }

    synchronized boolean hasLostItsMaster() {
        return System.nanoTime() - lastRequest > watchdogNanos;
    }

    private void checkWatchdog() {
        long now = System.nanoTime();
        if (configured && watchdogNanos > 0 && now - lastRequest > watchdogNanos) {
            note("watchdog expired after " + (now - lastRequest) / 1_000_000 + " ms");
            configured = false;
            master = 0xFF;
        }
        lastRequest = now;
    }

    private byte[] exchange(int from, byte[] outputs) {
        if (outputs.length == 0) {
            return frame(from, ADDRESS, 0x00);
        }
        if (!configured) {
            return frame(from, ADDRESS, 0x03);
        }
        longestPause = Math.max(longestPause, lastRequest - lastOutputs);
        lastOutputs = lastRequest;
        note("outputs " + HEX.formatHex(outputs));
        return frame(from, ADDRESS, 0x08, ~outputs[0], ~outputs[1]);
    }

    private void note(String change) {
        if (history.isEmpty() || !history.get(history.size() - 1).equals(change)) {
            history.add(change);
        }
    }

    private static byte[] frame(int... body) {
        ByteArrayOutputStream frame = new ByteArrayOutputStream();
        (body.length == 3 ? IntStream.of(0x10) : IntStream.of(0x68, body.length, body.length, 0x68))
                .forEach(frame::write);
        IntStream.of(body).forEach(frame::write);
        frame.write(IntStream.of(body).sum());
        frame.write(0x16);
        return frame.toByteArray();
    }

    @Override
    public void close() throws IOException {
        line.close();
    }
}
