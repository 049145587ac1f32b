#include "widgets/panels/events_panel.h"

#include <QKeyEvent>
#include <QScrollBar>
#include <span>

#include "widgets/controls/icons.h"
#include "widgets/controls/parts.h"
#include "widgets/controls/units.h"

namespace cenote::widgets {

EventsPanel::EventsPanel()
    : filter_(new Segments(tr("Events"), {{tr("All"), tr("List every event")},
                                          {tr("Alarms"), tr("List only the alarms")},
                                          {tr("Marks"), tr("List only your marks")}})),
      list_(new QTreeWidget),
      empty_(plainLabel(tr("Nothing yet. Press M to drop a mark."), "muted")),
      noteRow_(new QWidget),
      note_(new QLineEdit) {
    filter_->setFixedHeight(23);
    connect(filter_, &Segments::chosen, this, [this](int index) { setFilter(static_cast<Filter>(index)); });
    empty_->setAlignment(Qt::AlignCenter);

    list_->setAccessibleName(tr("Event list"));
    list_->setColumnCount(2);
    list_->setHeaderHidden(true);
    list_->setRootIsDecorated(false);
    list_->setUniformRowHeights(true);

    list_->setMinimumHeight(40);
    const auto goTo = [this](QTreeWidgetItem* item) {
        emit seekAsked(listed_.at(list_->indexOfTopLevelItem(item)).time);
    };
    connect(list_, &QTreeWidget::itemActivated, this, goTo);
    connect(list_, &QTreeWidget::itemSelectionChanged, this, &EventsPanel::followSelection);

    describe(*note_, tr("Note"), tr("What this mark is for"));
    note_->setPlaceholderText(tr("Type a note, then Enter"));
    connect(note_, &QLineEdit::editingFinished, this, &EventsPanel::commitNote);
    connect(note_, &QLineEdit::returnPressed, this, &EventsPanel::closeNote, Qt::QueuedConnection);
    QToolButton* remove = iconButton("remove", tr("Remove this mark"));
    connect(remove, &QToolButton::clicked, this, [this] {
        const std::size_t mark = *editing_;
        closeNote();
        emit removalAsked(mark);
    });
    noteRow_->setLayout(rowOf({note_, remove}));
    noteRow_->hide();

    setLayout(columnOf({list_, empty_, noteRow_}, 4));
    layout()->setContentsMargins(8, 0, 6, 6);
    fillList();
}

void EventsPanel::setEntries(std::vector<Entry> entries) {
    entries_ = std::move(entries);
    fillList();
}

void EventsPanel::setFilter(Filter filter) {
    filter_->setCurrent(static_cast<int>(filter));
    fillList();
}

void EventsPanel::setNow(double now) {
    const auto past = [&](double time) { return std::ranges::upper_bound(listed_, time, {}, &Entry::time); };
    if (past(std::exchange(now_, now)) != past(now)) {
        dimFuture();
    }
}

void EventsPanel::fillList() {
    const auto filter = static_cast<Filter>(filter_->current());
    std::vector<Entry> wanted;
    std::ranges::copy_if(entries_, std::back_inserter(wanted), [&](const Entry& entry) {
        return filter == Filter::All || (filter == Filter::Alarms ? entry.isAlarm() : entry.kind == Entry::Kind::Mark);
    });
    const QScrollBar& scroll = *list_->verticalScrollBar();
    const bool following = scroll.value() == scroll.maximum() && wanted.size() > listed_.size() && !editing_;

    const QSignalBlocker quiet(list_);
    const auto kept = static_cast<int>(std::ranges::mismatch(wanted, listed_).in1 - wanted.begin());
    while (list_->topLevelItemCount() > kept) {
        delete list_->takeTopLevelItem(list_->topLevelItemCount() - 1);
    }
    listed_ = std::move(wanted);
    bool editedIsListed = false;
    for (const Entry& entry : listed_) {
        editedIsListed = editedIsListed || (entry.kind == Entry::Kind::Mark && entry.mark == editing_);
    }
    for (const Entry& entry : std::span(listed_).subspan(kept)) {
        QString text = entry.text.isEmpty() ? tr("Mark") : entry.text;
        text = entry.until ? tr("%1, for %2").arg(text, clockText(*entry.until - entry.time)) : text;
        auto* item = new QTreeWidgetItem(list_, {clockText(entry.time), text});
        item->setIcon(0, themedIcon(entry.icon(), entry.tone()));
        item->setToolTip(1, plainToolTip(text + '\n' + tr("Double-click to go there")));
        if (entry.kind == Entry::Kind::Mark && entry.mark == editing_) {
            list_->setCurrentItem(item);
        }
    }
    if (!editedIsListed) {
        editing_.reset();
        noteRow_->hide();
    }
    list_->setColumnWidth(0, !listed_.empty() && listed_.back().time >= 3600 ? 84 : 68);
    list_->setVisible(!listed_.empty());
    empty_->setVisible(listed_.empty());
    dimFuture();
    if (following) {
        list_->scrollToBottom();
    }
}

void EventsPanel::dimFuture() {
    for (int row = 0; row < list_->topLevelItemCount(); ++row) {
        const bool past = listed_[row].time <= now_;
        list_->topLevelItem(row)->setForeground(0, past ? theme().muted : theme().faint);
        list_->topLevelItem(row)->setForeground(1, past ? theme().text : theme().faint);
    }
}

void EventsPanel::editNote(std::size_t mark) {
    if (filter_->current() == static_cast<int>(Filter::Alarms)) {
        setFilter(Filter::All);
    }
    const auto found = std::ranges::find_if(
        listed_, [&](const Entry& entry) { return entry.kind == Entry::Kind::Mark && entry.mark == mark; });
    list_->setCurrentItem(list_->topLevelItem(static_cast<int>(found - listed_.begin())));
    note_->activateWindow();
    note_->setFocus();
}

void EventsPanel::followSelection() {
    const int row = list_->indexOfTopLevelItem(list_->selectedItems().value(0));
    const bool isMark = row >= 0 && listed_[row].kind == Entry::Kind::Mark;
    editing_ = isMark ? std::optional(listed_[row].mark) : std::nullopt;
    note_->setText(isMark ? listed_[row].text : QString());
    noteRow_->setVisible(isMark);
}

void EventsPanel::commitNote() {
    if (editing_ && note_->isModified()) {
        note_->setModified(false);
        emit noteWritten(*editing_, note_->text());
    }
}

void EventsPanel::closeNote() {
    note_->setModified(false);
    emit noteClosed();
    list_->setCurrentItem(nullptr);
    list_->clearSelection();
}

void EventsPanel::changeEvent(QEvent* event) {
    if (event->type() == QEvent::StyleChange) {
        dimFuture();
    }
}

void EventsPanel::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape) {
        closeNote();
    } else {
        QWidget::keyPressEvent(event);
    }
}

} // namespace cenote::widgets
