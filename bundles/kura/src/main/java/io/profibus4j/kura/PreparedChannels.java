package io.profibus4j.kura;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.driver.PreparedRead;

/** Channels whose configuration is parsed once. It holds nothing of the bus, so it outlives every change there. */
record PreparedChannels(List<ChannelRecord> templates, Supplier<List<Outcome>> reader) implements PreparedRead {

    @Override
    public List<ChannelRecord> execute() {
        List<Outcome> outcomes = reader.get();
        List<ChannelRecord> records = new ArrayList<>(templates.size());
        for (int i = 0; i < templates.size(); i++) {
            records.add(ChannelRecords.fresh(templates.get(i), outcomes.get(i)));
        }
        return records;
    }

    @Override
    public List<ChannelRecord> getChannelRecords() {
        return templates;
    }

    @Override
    public void close() {}
}
