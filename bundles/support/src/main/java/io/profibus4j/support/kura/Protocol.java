package io.profibus4j.support.kura;

/** What differs between the forms of the two drivers. */
public enum Protocol {
    DP(Protocol.DP_PID, "slaves"),
    FMS(Protocol.FMS_PID, "station");

    // Kura finds a driver's form only if one string is the component's name, its PID and the form's id.
    public static final String DP_PID = "io.profibus4j.driver.dp";
    public static final String FMS_PID = "io.profibus4j.driver.fms";

    public final String pid;
    /** The field that holds the rest of a bus file. */
    public final String textField;

    Protocol(String pid, String textField) {
        this.pid = pid;
        this.textField = textField;
    }
}
