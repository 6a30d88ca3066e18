#include "flatzinc/symbols.h"

#include "flatzinc/grow.h"

#include <string.h>

enum {
    FIRST_SLOT_COUNT = 1024
};

/* FNV-1a, with its well-mixed high half folded into the low bits that choose a slot. */
static uint32_t hash_name(const char *name, size_t length)
{
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)name[i]) * UINT64_C(0x100000001B3);
    return (uint32_t)(hash ^ (hash >> 32));
}

/* The slot that holds the name, or the free one where it belongs. */
static uint32_t *find_slot(const fzn_symbols *table, const char *name, uint32_t hash)
{
    for (size_t i = hash;; i++) {
        uint32_t *slot = &table->slots[i & (table->slot_count - 1)];
        if (*slot == 0 || (table->symbols[*slot - 1].hash == hash &&
                           strcmp(fzn_symbol_name(table, *slot - 1), name) == 0))
            return slot;
    }
}

static bool double_slots(fzn_symbols *table)
{
    const size_t count = table->slot_count ? 2 * table->slot_count : FIRST_SLOT_COUNT;
    uint32_t *slots = count <= UINT32_MAX ? calloc(count, sizeof *slots) : NULL;
    if (!slots)
        return false;
    free(table->slots);
    table->slots = slots;
    table->slot_count = count;
    for (uint32_t i = 0; i < table->count; i++)
        *find_slot(table, fzn_symbol_name(table, i), table->symbols[i].hash) = i + 1;
    return true;
}

static bool add_symbol(fzn_symbols *table, const char *name, size_t length, uint32_t hash)
{
    char *names =
        fzn_grow(table->names, &table->names_capacity, table->names_length + length + 1, 1);
    if (!names)
        return false;
    table->names = names;
    fzn_symbol *symbols =
        fzn_grow(table->symbols, &table->capacity, table->count + 1, sizeof *symbols);
    if (!symbols)
        return false;
    table->symbols = symbols;
    symbols[table->count++] = (fzn_symbol){.name = table->names_length, .hash = hash};
    memcpy(names + table->names_length, name, length + 1);
    table->names_length += length + 1;
    return true;
}

bool fzn_intern(fzn_symbols *table, const char *name, size_t length, uint32_t *symbol)
{
    if (2 * table->count >= table->slot_count && !double_slots(table))
        return false;
    const uint32_t hash = hash_name(name, length);
    uint32_t *slot = find_slot(table, name, hash);
    if (*slot == 0) {
        if (!add_symbol(table, name, length, hash))
            return false;
        *slot = (uint32_t)table->count;
    }
    *symbol = *slot - 1;
    return true;
}

void fzn_symbols_release(fzn_symbols *table)
{
    free(table->symbols);
    free(table->names);
    free(table->slots);
}
