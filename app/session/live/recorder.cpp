#include "app/session/live/recorder.h"

#include <QDateTime>
#include <QRegularExpression>
#include <csignal>

#include <fmt/format.h>

#include "core/formats/atomic_file.h"

namespace cenote::session {
namespace {

using namespace std::chrono_literals;
using formats::recording::Entry;

/// With the quarter second for which measurements are held to be put in order, this leaves the disk a third of a
/// second before a power cut could cost more than one.
constexpr auto kWriteInterval = 400ms;

constexpr auto kSlowestWrite = 3s;

std::size_t bytesOf(const Entry& entry) {
    if (const auto* traffic = std::get_if<formats::recording::Traffic>(&entry.content)) {
        return sizeof entry + traffic->bytes.size();
    }
    const auto* scan = std::get_if<dive::ScanReading>(std::get_if<dive::Reading>(&entry.content));
    return sizeof entry + (scan != nullptr ? scan->bins.size() : 0);
}

/// What the operator did is rare, and is never dropped.
bool isOperators(const Entry& entry) {
    return std::holds_alternative<formats::recording::Setup>(entry.content) ||
           std::holds_alternative<formats::recording::Request>(entry.content);
}

/// A limit on the size of files then fails a write, as a full disk does, and does not end the program.
void blockFileSizeSignal() {
    sigset_t blocked;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &blocked, nullptr);
}

} // namespace

Recorder::Recorder(const dive::Description& dive, Opener open, std::size_t memory)
    : memory_(memory),
      open_(std::move(open)),
      writer_(dive),
      worker_([this](const std::stop_token& stop) { work(stop); }) {}

void Recorder::add(Entry entry) {
    const std::scoped_lock lock(mutex_);
    // Once a gap has begun it goes on until there is ample room, so that there is one gap and not thousands.
    if (queuedBytes_ + unwrittenBytes_ > (gap_ ? memory_ / 2 : memory_) && !isOperators(entry)) {
        gap_ = {gap_ ? gap_->first : entry.time, entry.time};
        return;
    }
    closeGap();
    queuedBytes_ += bytesOf(entry);
    queue_.push_back(std::move(entry));
}

void Recorder::closeGap() {
    if (const auto gap = std::exchange(gap_, std::nullopt)) {
        queue_.push_back({gap->first, formats::recording::Gap{gap->second}});
    }
}

void Recorder::finish() {
    worker_ = {};
}

RecorderHealth Recorder::health() const {
    const std::scoped_lock lock(mutex_);
    RecorderHealth health = health_;
    if (health.fault.empty() && writingSince_ && Clock::now() - *writingSince_ > kSlowestWrite) {
        health.fault = "the disk does not answer";
    }
    return health;
}

void Recorder::work(const std::stop_token& stop) {
    pthread_setname_np(pthread_self(), "recorder");
    blockFileSizeSignal();
    while (!stop.stop_requested()) {
        const Clock::time_point due = Clock::now() + kWriteInterval;
        writeQueued(false);
        std::unique_lock lock(mutex_);
        wake_.wait_until(lock, stop, due, [] { return false; });
    }
    writeQueued(true);
    file_.reset();
}

void Recorder::writeQueued(bool last) {
    std::unique_lock lock(mutex_);
    if (last) {
        closeGap();
    }
    const std::vector<Entry> entries = std::exchange(queue_, {});
    unwrittenBytes_ += std::exchange(queuedBytes_, 0);
    writingSince_ = Clock::now();
    RecorderHealth health{health_.path, health_.bytes};
    lock.unlock();

    const auto attempt = [&](const auto& action) {
        try {
            action();
        } catch (const Error& error) {
            health.fault = error.what();
        }
    };
    for (const Entry& entry : entries) {
        attempt([&] { writer_.add(entry); });
    }
    attempt([&] {
        last ? writer_.finish() : writer_.flush();
        unwritten_ += writer_.takeBytes();
        if (!file_) {
            health.path = file_.emplace(open_()).path();
        }
        if (!unwritten_.empty()) {
            file_->append(unwritten_);
            health.bytes = file_->size();
        }
    });

    lock.lock();
    unwrittenBytes_ = unwritten_.size();
    writingSince_.reset();
    health_ = std::move(health);
}

std::filesystem::path recordingPath(const std::filesystem::path& folder, const std::string& diveName) {
    constexpr int kLongestName = 40;
    const QRegularExpression awkward("[^\\w-]+", QRegularExpression::UseUnicodePropertiesOption);
    const QString stem = QDateTime::currentDateTime().toString("yyyy-MM-dd_HH-mm-ss_") +
                         QString::fromStdString(diveName).replace(awkward, "-").left(kLongestName);
    return folder / (stem.toStdString() + ".mcap");
}

Recorder::Opener newFileAt(const std::filesystem::path& path) {
    return [path] {
        formats::prepareFolder(path.parent_path());
        std::filesystem::path free = path;
        std::error_code toldWhenMade;
        for (int serial = 2; exists(symlink_status(free, toldWhenMade)); ++serial) {
            free.replace_filename(fmt::format("{}_{}.mcap", path.stem().string(), serial));
        }
        return formats::OpenFile::toCreate(free);
    };
}

} // namespace cenote::session
