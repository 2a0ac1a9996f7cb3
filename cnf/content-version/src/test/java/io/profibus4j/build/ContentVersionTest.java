package io.profibus4j.build;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.osgi.Builder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContentVersionTest {
    @TempDir
    Path module;

    @Test
    void theSameContentKeepsItsVersionWheneverItIsBuilt() throws Exception {
        assertThat(version("1.2.3.202601010000", "a.txt;literal=one", "Acme"))
                .matches("1\\.2\\.3\\.v19700101000000-[0-9a-f]{12}")
                .isEqualTo(version("1.2.3.202702020000", "a.txt;literal=one", "Acme"));
    }

    @Test
    void anotherFileFileNameOrHeaderGivesAnotherVersion() throws Exception {
        assertThat(new String[] {
                    version("1.2.3", "a.txt;literal=one", "Acme"),
                    version("1.2.3", "a.txt;literal=two", "Acme"),
                    version("1.2.3", "b.txt;literal=one", "Acme"),
                    version("1.2.3", "a.txt;literal=one", "Other")
                })
                .doesNotHaveDuplicates();
    }

    @Test
    void onlyACommitThatChangesTheBundleMakesItNewer() throws Exception {
        commit("src/main/A.java", "2026-03-01T10:00:00Z");
        String first = version("1.2.3", "a.txt;literal=one", "Acme");
        commit("src/test/ATest.java", "2026-03-02T10:00:00Z");
        assertThat(version("1.2.3", "a.txt;literal=one", "Acme"))
                .isEqualTo(first)
                .startsWith("1.2.3.v20260301100000-");
        commit("src/main/B.java", "2026-03-03T10:00:00Z");
        assertThat(version("1.2.3", "a.txt;literal=two", "Acme"))
                .isGreaterThan(first)
                .isGreaterThan("1.2.3.ffffffffffff");
    }

    private void commit(String file, String time) throws Exception {
        Files.createDirectories(module.resolve(file).getParent());
        Files.writeString(module.resolve(file), "");
        ProcessBuilder git = new ProcessBuilder(
                        "sh",
                        "-c",
                        "git init -q && git add . && git -c user.name=test -c user.email=test@example.org -c commit.gpgsign=false commit -qm change")
                .directory(module.toFile());
        git.environment().put("GIT_COMMITTER_DATE", time);
        assertThat(git.start().waitFor()).isZero();
    }

    private String version(String declared, String file, String vendor) throws Exception {
        try (Builder builder = new Builder()) {
            builder.setBase(module.toFile());
            builder.addBasicPlugin(new ContentVersion());
            builder.setProperty("-noextraheaders", "true");
            builder.setProperty("-includeresource", file);
            builder.setProperty("Bundle-Version", declared);
            builder.setProperty("Bundle-Vendor", vendor);
            return builder.build().getVersion();
        }
    }
}
