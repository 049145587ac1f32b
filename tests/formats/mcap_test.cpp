#include "core/formats/mcap/reader.h"
#include "core/formats/mcap/writer.h"
#include "core/foundation/random.h"
#include "tests/harness/property.h"
#include "tests/harness/scratch_folder.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

namespace mcap = formats::mcap;

class McapTest : public QObject {
    Q_OBJECT

    static constexpr std::size_t kMessagesInChunk = 4;
    using Texts = std::vector<std::string>;

    struct Written {
        std::string bytes;
        std::vector<std::size_t> chunkEnds; ///< With their indexes.
    };

    struct Found {
        Texts messages;
        QString losses;
    };

    static Texts numbered(std::size_t count) {
        Texts texts;
        for (std::size_t index = 0; index < count; ++index) {
            texts.push_back("message " + std::to_string(index));
        }
        return texts;
    }

    static Written write(const Texts& messages, mcap::Compression compression) {
        mcap::Writer writer({"", "test"}, compression);
        const mcap::ChannelId channel =
            writer.addChannel({writer.addSchema({"Text", "text", "none"}), "/texts", "text"});
        Written written;
        for (std::size_t index = 0; index < messages.size(); ++index) {
            writer.addMessage({channel, index, messages[index]});
            if (index % kMessagesInChunk == kMessagesInChunk - 1) {
                writer.endChunk();
                written.bytes += writer.takeBytes();
                written.chunkEnds.push_back(written.bytes.size());
            }
        }
        writer.finish();
        written.bytes += writer.takeBytes();
        return written;
    }

    static Found drain(mcap::Reader& reader) {
        Found found;
        while (const auto message = reader.next()) {
            found.messages.emplace_back(message->data);
        }
        for (const std::string& loss : reader.losses()) {
            found.losses += loss.c_str();
        }
        return found;
    }

    [[nodiscard]] Found read(std::string_view bytes) const {
        std::filesystem::remove(folder_ / "file.mcap");
        folder_.write("file.mcap", bytes);
        mcap::Reader reader(folder_ / "file.mcap");
        return drain(reader);
    }

    static constexpr std::array kCompressions{mcap::Compression::None, mcap::Compression::Zstd, mcap::Compression::Lz4};
    ScratchFolder folder_;

private slots:
    void anyMessagesComeBack() {
        CENOTE_VERIFY_PROPERTY([&](const Texts& messages) {
            const Found found = read(write(messages, *rc::gen::elementOf(kCompressions)).bytes);
            RC_ASSERT(found.messages == messages && found.losses.isEmpty());
        });
        const Texts large{std::string(3'000'000, 'a'), "", std::string(70'000, 'b')};
        for (const mcap::Compression compression : kCompressions) {
            QVERIFY(read(write(large, compression).bytes).messages == large);
        }
    }

    void aFileCutAtAnyByteGivesEveryWholeChunk() {
        const Texts messages = numbered(12);
        for (const mcap::Compression compression : kCompressions) {
            const Written whole = write(messages, compression);
            for (std::size_t size = mcap::kMagic.size(); size < whole.bytes.size(); ++size) {
                const std::string cut = whole.bytes.substr(0, size);
                const Found found = read(cut);
                const auto chunks =
                    std::ranges::count_if(whole.chunkEnds, [&](std::size_t end) { return end <= size; });
                QVERIFY(found.messages.size() >= chunks * kMessagesInChunk);
                QCOMPARE(found.messages, numbered(found.messages.size()));
                CENOTE_VERIFY_CONTAINS(found.losses, "is cut off");
                QVERIFY(!found.losses.contains("no message is lost") || found.messages == messages);
                QCOMPARE(folder_.read("file.mcap"), cut);
            }
        }
        CENOTE_VERIFY_CONTAINS(errorOf([&] { std::ignore = read(mcap::kMagic.substr(0, 3)); }), "is cut off");
        CENOTE_VERIFY_CONTAINS(errorOf([&] { std::ignore = read("time,depth\n"); }), "is not an MCAP file");
    }

    void wholeMessagesOfACutChunkAreSaved() {
        const std::string bytes = write(numbered(4), mcap::Compression::None).bytes;
        QCOMPARE(read(bytes.substr(0, bytes.find("message 3"))).messages, numbered(3));
    }

    void zerosAfterAPowerCutAreTheEnd() {
        const Written whole = write(numbered(12), mcap::Compression::Zstd);
        const Found found = read(whole.bytes.substr(0, whole.chunkEnds[1]) + std::string(4096, '\0'));
        QCOMPARE(found.messages, numbered(8));
        CENOTE_VERIFY_CONTAINS(found.losses, "is cut off, with 4096 bytes");
    }

    void aWrongByteAmongTheChunksCostsAtMostOneAndIsTold() {
        const Texts messages = numbered(16);
        for (const mcap::Compression compression : kCompressions) {
            const Written whole = write(messages, compression);
            for (std::size_t place = whole.chunkEnds[0]; place < whole.chunkEnds[1]; ++place) {
                for (const char flipped : {'\x01', '\x40'}) {
                    std::string bytes = whole.bytes;
                    bytes[place] = static_cast<char>(bytes[place] ^ flipped);
                    const Found found = read(bytes);
                    const auto isAmong = [&](const std::string& text) {
                        return std::ranges::count(messages, text) == 1;
                    };
                    QVERIFY2(found.messages.size() >= 12 && found.messages.size() <= 16,
                             qPrintable(QString::number(place)));
                    QVERIFY(std::ranges::all_of(found.messages, isAmong));
                    QVERIFY2(!found.losses.isEmpty(), qPrintable(QString::number(place)));
                }
            }
        }
    }

    void anyJunkAfterTheMagicEnds() {
        const std::string whole = write(numbered(12), mcap::Compression::Lz4).bytes;
        for (std::uint64_t seed = 0; seed < 500; ++seed) {
            Random random{seed};
            std::string bytes = whole;
            for (int count = 0; count < 8; ++count) {
                bytes[8 + random.below(bytes.size() - 8)] = static_cast<char>(random.below(256));
            }
            QVERIFY(read(bytes).messages.size() <= 12);
        }
    }

    void aGrowingFileIsFollowedUntilItsWriterGoes() {
        const Written whole = write(numbered(12), mcap::Compression::Zstd);
        std::optional file(formats::OpenFile::toCreate(folder_ / "growing.mcap"));
        std::string piece(mcap::kMagic);
        file->append(piece);
        mcap::Reader reader(folder_ / "growing.mcap", mcap::OpenEnd::Follow);
        Texts seen;
        for (std::size_t size = mcap::kMagic.size(); size < whole.chunkEnds[1]; size += 37) {
            piece = whole.bytes.substr(size, std::min<std::size_t>(37, whole.chunkEnds[1] - size));
            file->append(piece);
            const Found found = drain(reader);
            seen.insert(seen.end(), found.messages.begin(), found.messages.end());
            QVERIFY(found.losses.isEmpty() && !reader.ended());
        }
        QCOMPARE(seen, numbered(8));
        file.reset();
        CENOTE_VERIFY_CONTAINS(drain(reader).losses, "is cut off");
        QVERIFY(reader.ended());
    }

    void otherProgramsFilesHoldWhatTheyShould_data() {
        QTest::addColumn<QString>("file");
        QTest::addColumn<QString>("library");
        QTest::addColumn<int>("messages");
        QTest::addColumn<quint64>("last");
        QTest::newRow("rosbag2") << "talker.mcap"
                                 << "mcap go #(devel)" << 20 << Q_UINT64_C(1585866239643508139);
        QTest::newRow("lichtblick") << "example.mcap"
                                    << "MCAP web demo" << 111 << Q_UINT64_C(1740566238556000000);
    }

    void otherProgramsFilesHoldWhatTheyShould() {
        QFETCH(QString, file);
        const auto path = referenceData("captures/mcap/" + file.toStdString());
        if (!path) {
            QSKIP("CENOTE_DATA is not set");
        }
        mcap::Reader reader(*path);
        int count = 0;
        quint64 latest = 0;
        for (; const auto message = reader.next(); ++count) {
            latest = std::max<quint64>(latest, message->nanoseconds);
        }
        QTEST(count, "messages");
        QTEST(latest, "last");
        QTEST(QString::fromStdString(reader.contents().header.library), "library");
        QCOMPARE(reader.losses(), Warnings());
    }
};

CENOTE_SUITE(McapTest)

} // namespace cenote::tests

#include "mcap_test.moc"
