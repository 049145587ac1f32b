#include "widgets/plan/step_list.h"

#include <QHeaderView>
#include <QLineEdit>
#include <QScopedValueRollback>
#include <QStyledItemDelegate>

namespace cenote::widgets {
namespace {

/// The table changes as the map grows, which must not disturb what is being typed.
class FigureEditing : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                          const QModelIndex& index) const override {
        auto* field = new QLineEdit(index.data(Qt::EditRole).toString(), parent);
        field->setAlignment(Qt::AlignRight);
        field->setAccessibleName(StepList::tr("Value in the table"));
        return field;
    }

    void setEditorData(QWidget* /*editor*/, const QModelIndex& /*index*/) const override {}

    /// What is shown is rounded, so passing through a cell must not store it.
    void setModelData(QWidget* editor, QAbstractItemModel* model, const QModelIndex& index) const override {
        if (auto* field = static_cast<QLineEdit*>(editor); field->isModified()) {
            field->setModified(false);
            model->setData(index, field->text());
        }
    }
};

} // namespace

StepList::StepList() : table_(new StepTable(this)) {
    setAccessibleName(tr("Steps"));
    QTableView::setModel(table_);
    setItemDelegate(new FigureEditing(this));
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setEditTriggers(DoubleClicked | EditKeyPressed);
    setTabKeyNavigation(false);
    setShowGrid(false);
    setWordWrap(false);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setMinimumHeight(118);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(0);
    verticalHeader()->setDefaultSectionSize(23);
    QHeaderView& header = *horizontalHeader();
    header.setHighlightSections(false);
    header.setSectionsClickable(false);
    header.setSectionResizeMode(QHeaderView::Stretch);
    for (const auto& [column, width] : {std::pair(StepTable::Number, 40),
                                        {StepTable::Length, 54},
                                        {StepTable::Heading, 42},
                                        {StepTable::Seconds, 54}}) {
        header.setSectionResizeMode(column, QHeaderView::Fixed);
        header.resizeSection(column, width);
    }
    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this, [this](const QItemSelection& now) {
        if (!presenting_ && !now.isEmpty()) {
            emit stepChosen(now.front().top());
        }
    });
}

void StepList::present(const Course& course, Units units) {
    const QScopedValueRollback presenting(presenting_, true);
    table_->present(course, units);
    if (std::exchange(fitted_, course.plan) != course.plan) {
        fitRows(course);
    }
    if (!course.selected) {
        clearSelection();
    } else if (const auto row = static_cast<int>(*course.selected); !selectionModel()->isRowSelected(row)) {
        setCurrentIndex(table_->index(row, StepTable::North));
        scrollTo(currentIndex());
    }
}

void StepList::fitRows(const Course& course) {
    const auto rows = static_cast<int>(course.plan->steps.size());
    setColumnWidth(StepTable::Number, 32 + 8 * static_cast<int>(QString::number(rows).size()));
    clearSpans();
    for (int row = 0; row < rows; ++row) {
        if (!table_->isWaypoint(row)) {
            setSpan(row, StepTable::North, 1, StepTable::Length - StepTable::North);
        }
    }
}

} // namespace cenote::widgets
