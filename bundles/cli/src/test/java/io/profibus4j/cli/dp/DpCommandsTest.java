package io.profibus4j.cli.dp;

import static java.util.concurrent.CompletableFuture.completedStage;
import static java.util.concurrent.CompletableFuture.failedStage;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.profibus4j.api.BaudRate;
import io.profibus4j.api.Octets;
import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.StationAddress;
import io.profibus4j.api.dp.BusParameterSet;
import io.profibus4j.api.dp.Class2Master;
import io.profibus4j.api.dp.Configuration;
import io.profibus4j.api.dp.DdlmStatus;
import io.profibus4j.api.dp.Device;
import io.profibus4j.api.dp.DeviceModule;
import io.profibus4j.api.dp.DiagnosisTexts;
import io.profibus4j.api.dp.FunctionException;
import io.profibus4j.api.dp.Identification;
import io.profibus4j.api.dp.RecordConnection;
import io.profibus4j.api.dp.RecordError;
import io.profibus4j.api.dp.RecordException;
import io.profibus4j.api.dp.SlaveDiagnosis;
import io.profibus4j.api.fdl.BusParameter;
import io.profibus4j.api.fdl.BusParameters;
import io.profibus4j.api.gsd.Gsd;
import io.profibus4j.api.gsd.GsdModule;
import io.profibus4j.cli.command.BadInputException;
import io.profibus4j.cli.command.Invocation;
import io.profibus4j.cli.oneshot.StationOptions;
import io.profibus4j.cli.text.Fields;
import io.profibus4j.cli.text.Json;
import io.profibus4j.cli.text.Output;
import io.profibus4j.cli.text.Report;
import io.profibus4j.support.dp.ModuleFinder;
import io.profibus4j.support.events.Waiting;
import java.io.ByteArrayOutputStream;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** Arguments, requests and answers, with a bus that is only a list of replies. */
class DpCommandsTest {
    private static final CommandLine DP = new DpCommands().holding(DpCommands.COMMANDS, List.of("dp"));
    private static final BusParameterSet BUS = new BusParameterSet(
            StationAddress.of(2),
            BaudRate.KBIT_19_2,
            BusParameters.standard(BaudRate.KBIT_19_2),
            false,
            Duration.ofMillis(1),
            Duration.ofSeconds(5),
            Duration.ofSeconds(6),
            "");

    private final Map<String, Object> replies = new HashMap<>();
    private final List<String> calls = new ArrayList<>();
    private final List<Object> arguments = new ArrayList<>();

    @BeforeAll
    static void giveAnInvocation() {
        DP.<DpCommands>getCommand().setInvocation(new Invocation(null, null, null));
    }

    private <T> T fake(Class<T> type) {
        return type.cast(
                Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, given) -> {
                    List<Object> values = given == null ? List.of() : List.of(given);
                    arguments.addAll(values);
                    calls.add(method.getName() + (values.isEmpty() ? "" : values));
                    if (method.getReturnType() != CompletionStage.class) {
                        return fake(method.getReturnType());
                    }
                    Object reply = method.getName().equals("connect")
                            ? fake(RecordConnection.class)
                            : replies.get(method.getName());
                    return reply instanceof Throwable failure ? failedStage(failure) : completedStage(reply);
                }));
    }

    private Report ask(String line) {
        List<CommandLine> chosen =
                DP.parseArgs((line + StationOptions.EXAMPLE).split(" ")).asCommandLineList();
        Class2Command command = chosen.get(chosen.size() - 1).getCommand();
        return Waiting.result(command.prepare().sendWith(fake(Class2Master.class)), Duration.ofMinutes(1));
    }

    private static String json(Fields fields) {
        return Json.line(fields).replace('"', '\'');
    }

    private static Stream<CommandLine> withAllBelow(CommandLine command) {
        return Stream.concat(
                Stream.of(command), command.getSubcommands().values().stream().flatMap(DpCommandsTest::withAllBelow));
    }

    @Test
    void everyCommandHasAnExampleThatParses() {
        assertThat(withAllBelow(DP)).hasSize(27).allSatisfy(command -> {
            String[] footer = command.getCommandSpec().usageMessage().footer();
            String example = footer[footer.length - 1].strip();
            assertThat(example)
                    .startsWith("profibus " + command.getCommandSpec().qualifiedName());
            assertThat(DP.parseArgs(example.substring("profibus dp ".length()).split(" +"))
                            .errors())
                    .isEmpty();
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    diag 127                                  | is no slave's address: use 0 to 126
                    diag 0                                    | this command's own address
                    set-address 126 126                       | use 0 to 125
                    set-address 8 8                           | has address 8 already
                    set-address 126 3 --address 3             | this command's own address
                    read 8 255 4                              | is no slot
                    read 8 1 4 --length 241                   | use 1 to 240
                    write 8 1 4 0G                            | is not hex
                    master mode 2 offline                     | use operate, clear or stop
                    master activate-bus every                 | use 0 to 125, or all
                    master download-bus 2 gapPause=1          | is no bus parameter
                    master download-bus 2 slotTime=70000      | use 37 to 65535
                    master download-bus 2 autoClear=yes       | use true or false
                    master download-bus 2 minSlaveIntervalUs=150 | in steps of 100
                    """)
    void aBadArgumentSendsNothing(String line, String complaint) {
        assertThatThrownBy(() -> ask(line))
                .isInstanceOfAny(CommandLine.ParameterException.class, IllegalArgumentException.class)
                .hasMessageContaining(complaint);
        assertThat(calls).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    set-address 126 9        | slave[126] setAddress[9, false]
                    set-address 126 9 --lock | slave[126] setAddress[9, true]
                    write 8 1 0x2F 01 f4     | slave[8] connect write[slot 1, index 47, 01F4] close
                    master mode 2 Clear      | master[2] setMode[CLEAR]
                    master activate 2 9      | master[2] setActive[9, true]
                    master deactivate 2 9    | master[2] setActive[9, false]
                    master delete 2 9        | master[2] deleteSlave[9]
                    master activate-bus 2    | master[2] activateBusParameters
                    master activate-bus all  | activateBusParameters
                    """)
    void aChangeAsksForWhatWasTyped(String line, String expected) {
        ask(line);
        assertThat(String.join(" ", calls)).isEqualTo(expected);
    }

    @Test
    void anotherMastersSlaveIsNoFault() {
        replies.put("diagnosis", new SlaveDiagnosis(Octets.parse("88 0C 00 02 42 24 80 42 A6")));
        assertThat(json(ask("diag 8").fields()))
                .isEqualTo("{'address':8,'data':'880C000242248042A6','ident':16932,'master':2,"
                        + "'flags':['EXT_DIAG','MASTER_LOCK','WD_ON'],"
                        + "'text':['identifier 0, input channel 2: wire break']}");
        assertThat(ask("master diag 3 8").lines()).contains("  locked by another master");
    }

    @Test
    void aRefusedRecordIsExplainedAndItsConnectionClosed() {
        RecordException refusal = new RecordException("reading", RecordError.INVALID_INDEX);
        replies.put("read", refusal);
        replies.put("close", new ProfibusException("gone"));
        assertThatThrownBy(() -> ask("read 8 1 4")).isSameAs(refusal);
        assertThat(calls).endsWith("read[slot 1, index 4, 240]", "close");
        assertThat(json(new Failure(refusal, 0).fields())).contains("'refusal':'invalid index'", "'errorCode':176");
    }

    @Test
    void aMasterThatDeniesAccessMustNameOurAddress() {
        Failure failure = new Failure(new FunctionException("Act_Param", DdlmStatus.AD), 5);
        assertThat(failure.remedy()).contains("class2Masters: [5]");
        assertThat(json(failure.fields())).contains("'status':'AD'", "'code':'function-refused'");
    }

    @Test
    void aNameplateCannotSteerTheTerminal() {
        replies.put("identify", new Identification(42, "A\033[2J", "\"7\"", 1, "V1.2.0", 0, 0, 0));
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        Output output = new Output(printed, false);
        ask("identify 8").printOn(output, false);
        ask("identify 8").printOn(output, true);
        output.flush();
        assertThat(printed.toString(StandardCharsets.UTF_8))
                .doesNotContain("\033")
                .contains("A\\u001B[2J", "\"serialNumber\":\"\\\"7\\\"\"");
    }

    @Test
    void aBusDownloadChangesOnlyWhatIsNamed() {
        replies.put("uploadBusParameters", BUS);
        ask("master download-bus 2 retries=3 autoClear=true");
        assertThat(arguments)
                .last()
                .isEqualTo(new BusParameterSet(
                        BUS.address(),
                        BUS.baudRate(),
                        BUS.fdl().with(BusParameter.RETRIES, 3),
                        true,
                        BUS.minSlaveInterval(),
                        BUS.pollTimeout(),
                        BUS.dataControlTime(),
                        "profibus4j"));

        calls.clear();
        assertThatThrownBy(() -> ask("master download-bus 2 hsa=1"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("at least this master's address 2");
        assertThat(calls).endsWith("uploadBusParameters");
    }

    @Test
    void modulesAreNamedOnlyWhereTheirIdentifiersAreUnique() {
        List<GsdModule> modules = List.of(module("8 DI", "10"), module("8 DI, fast", "10"), module("counter", "51 61"));
        Gsd gsd = new Gsd(
                "",
                1,
                "",
                "",
                "",
                1,
                Set.of(),
                Map.of(),
                null,
                null,
                null,
                modules,
                List.of(),
                DiagnosisTexts.NONE,
                List.of());
        Device device = ModuleFinder.device(1, Configuration.parse(Octets.parse("10 51 61 20")), Optional.of(gsd))
                .orElseThrow();
        assertThat(device.modules()).map(DeviceModule::label).containsExactly("slot 1", "slot 2 (counter)", "slot 3");
        assertThat(device.texts().channelErrors()).isEqualTo(Map.of(2, Map.of(16, "counter")));
    }

    private static GsdModule module(String name, String cfg) {
        return new GsdModule(
                name, OptionalInt.empty(), Octets.parse(cfg), false, null, Map.of(16, name), Optional.empty());
    }
}
