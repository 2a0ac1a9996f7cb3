package io.profibus4j.kura;

import java.util.Optional;

/**
 * What has come of a driver's form.
 *
 * @param name of the bus whose services the channels may use
 * @param absence why there is no such name
 * @param refusal why the latest form is not in force; empty if it is
 */
public record FormState(Optional<String> name, String absence, String refusal) {
    public static final String OFF = "the bus is off: set the driver's port";

    static FormState of(String name) {
        return new FormState(Optional.of(name), "", "");
    }

    static FormState without(String why) {
        return new FormState(Optional.empty(), why, "");
    }
}
