package io.profibus4j.it.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.InputStream;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;

/** The package's commands on Kura's platform, with Kura's Gogo runtime. */
class ConsoleIT extends OnGateway {
    @Test
    void theOnlyBusNeedsNoName() throws Exception {
        gateway.install(Built.PACKAGE);
        gateway.create(Gateway.DRIVER_FACTORY, "plant", form());
        Foreign session = gateway.service("org.apache.felix.service.command.CommandProcessor")
                .call(
                        "createSession",
                        InputStream.nullInputStream(),
                        OutputStream.nullOutputStream(),
                        OutputStream.nullOutputStream());

        await().ignoreExceptions().untilAsserted(() -> assertThat(
                        session.call("execute", "profibus:diag 8").toString())
                .startsWith("slave 8 (panel) is in data exchange"));
        assertThat(session.call("execute", "profibus:upgrade").toString()).startsWith("announced");
        gateway.install(NextRelease.of(Built.PACKAGE, "io.profibus4j.dp", folder));
        await().ignoreExceptions().untilAsserted(() -> assertThat(
                        session.call("execute", "profibus:diag 8").toString())
                .contains("is in data exchange"));
        assertThat(slave.history()).doesNotContain("released");
    }
}
