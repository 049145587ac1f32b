#include <numeric>

#include "core/foundation/history.h"
#include "core/foundation/random.h"
#include "core/foundation/text.h"
#include "tests/harness/property.h"
#include "tests/harness/suite.h"

namespace cenote::tests {

class FoundationTest : public QObject {
    Q_OBJECT

private slots:
    void copiesOfAHistoryGrowApart() {
        CENOTE_VERIFY_PROPERTY([](std::uint8_t shared, std::uint8_t later, std::uint8_t first) {
            std::vector<int> expected(shared + later);
            std::iota(expected.begin(), expected.end(), 0);
            History<int> history;
            for (int item = 0; item < shared; ++item) {
                history.append(item);
            }
            History<int> copy = history;
            for (int item = shared; item < shared + later; ++item) {
                history.append(item);
                copy.append(-1);
                RC_ASSERT(history.back() == item);
            }
            const auto from = expected.begin() + std::min<int>(first, shared + later);
            RC_ASSERT(history.since(first) == std::vector<int>(from, expected.end()));
            std::fill(expected.begin() + shared, expected.end(), -1);
            RC_ASSERT(copy.all() == expected);
        });
    }

    void aLongHistoryIsFreedWithoutRecursion() {
        History<char> history;
        for (int item = 0; item < 20'000'000; ++item) {
            history.append('x');
        }
        QCOMPARE(history.size(), 20'000'000U);
    }

    void randomNumbersFollowTheirKey() {
        QCOMPARE(Random({1, 2}).bits(), Random({1, 2}).bits());
        QVERIFY(Random({1, 2}).bits() != Random({2, 1}).bits());
        QVERIFY(Random({1, 2}).bits() != Random({1, 2, 0}).bits());
    }

    void neighbouringKeysGiveIndependentNormals() {
        constexpr int kDraws = 40'000;
        double sum = 0;
        double squares = 0;
        double products = 0;
        for (std::uint64_t key = 0; key < kDraws; ++key) {
            const double value = Random({7, key}).normal();
            sum += value;
            squares += value * value;
            products += value * Random({7, key + 1}).normal();
        }
        CENOTE_COMPARE_NEAR(sum / kDraws, 0, 0.02);
        CENOTE_COMPARE_NEAR(squares / kDraws, 1, 0.03);
        CENOTE_COMPARE_NEAR(products / kDraws, 0, 0.02);
    }

    void onlyWholeFiniteNumbersParse() {
        QCOMPARE(parseNumber("+1.5e2"), 150.0);
        QCOMPARE(parseNumber("-.25"), -0.25);
        for (const char* text : {"", "nan", "inf", "1e999", "1,5", "1.5m", "+-1", "0x10"}) {
            QVERIFY2(!parseNumber(text), text);
        }
    }

    void namesFoldToOneSpelling() {
        QCOMPARE(folded(" Max Range\r"), "maxrange");
        QCOMPARE(folded("max_range"), folded("max-Range"));
    }

    void anExcerptIsShortAndSafeToPrint() {
        QCOMPARE(excerpt("a\033[2J\nb"), "\"a?[2J?b\"");
        const std::string cut = excerpt(std::string(59, 'a').append("ééé"));
        QVERIFY(cut.ends_with("aé...\""));
    }
};

CENOTE_SUITE(FoundationTest)

} // namespace cenote::tests

#include "foundation_test.moc"
