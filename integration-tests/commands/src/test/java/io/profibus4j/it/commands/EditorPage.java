package io.profibus4j.it.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import org.awaitility.Awaitility;

/** Uses the editor as a person does, by the words on its controls. It may be in a frame. */
record EditorPage(Browser browser) {
    private static final String PAGE = "(document.querySelector('iframe')?.contentDocument ?? document)";

    private static String quoted(String text) {
        return new Gson().toJson(text);
    }

    /** Waits until the control is there and usable, and then acts on it as {@code e}. */
    private EditorPage with(String selector, String words, String action) {
        String script = """
            (() => {
              const label = e => e.getAttribute('aria-label') ?? e.closest('label')?.firstChild.textContent ?? e.textContent;
              const fits = e => e.matches('input[aria-label], select[aria-label]') ? label(e) === %3$s : label(e).includes(%3$s);
              const e = [...%1$s.querySelectorAll(%2$s)].findLast(e => !e.disabled && !e.closest('[aria-busy=true]') && fits(e));
              return e ? (%4$s, 'done') : 'absent';
            })()""".formatted(PAGE, quoted(selector), quoted(words), action);
        Awaitility.await().pollDelay(Duration.ZERO).atMost(Program.PATIENCE).untilAsserted(() -> assertThat(
                        browser.evaluate(script))
                .as("%s in %s", words, text("body"))
                .isEqualTo("done"));
        return this;
    }

    EditorPage click(String words) {
        return with("button, summary", words, "e.click()");
    }

    void idle() {
        with("main", "", "0");
    }

    EditorPage step(String words) {
        return with("nav button", words, "e.click()");
    }

    /** Of several with this label, the last. */
    EditorPage enter(String label, String value) {
        return with(
                "input:not([type=checkbox]), select",
                label,
                "e.value = " + quoted(value) + ", e.dispatchEvent(new Event(e.options ? 'change' : 'input'))");
    }

    EditorPage upload(String label, String name, byte[] content) {
        return with(
                "input[type=file]", label, """
            e.files = (list => (list.items.add(new e.ownerDocument.defaultView.File([Uint8Array.from(atob('%s'), c => c.charCodeAt())], %s)), list.files))(new DataTransfer()),
            e.dispatchEvent(new Event('change'))""".formatted(Base64.getEncoder().encodeToString(content), quoted(name)));
    }

    String text(String selector) throws InterruptedException {
        return browser.evaluate(
                        "[..." + PAGE + ".querySelectorAll(" + quoted(selector) + ")].map(e => e.innerText).join(' ')")
                .replaceAll("\\s+", " ");
    }

    EditorPage shows(String... parts) {
        Awaitility.await().atMost(Program.PATIENCE).untilAsserted(() -> assertThat(text("body"))
                .contains(parts));
        return this;
    }

    /** Also checks that nothing needs sideways scrolling. */
    EditorPage picture(String name) throws IOException, InterruptedException {
        browser.screenshot(Path.of("target/editor-" + name + ".png"));
        assertThat(
                        browser.evaluate(
                                "[..." + PAGE
                                        + ".querySelectorAll('html, section')].filter(e => e.scrollWidth > e.clientWidth + 1).map(e => e.innerText.slice(0, 40))"))
                .isEmpty();
        return this;
    }
}
