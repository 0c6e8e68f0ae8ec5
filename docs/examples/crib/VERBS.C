#module verbs "V1.2"

#include descrip
#include string

globalvalue CRIB$_BADVERB;
globaldef int commands_given;

static readonly char *verbs[] = {"ADD", "ISSUE", "LIST", "HELP", "EXIT", 0};

/* The number of the verb that a word abbreviates, or 0. */
find_verb(text, size)
char *text;
{
    struct dsc$descriptor_s word = {0, DSC$K_DTYPE_T, DSC$K_CLASS_S, 0};
    extern long STR$TRIM();
    int i;

    word.dsc$w_length = size;
    word.dsc$a_pointer = text;
    STR$TRIM(&word, &word, &word.dsc$w_length);
    commands_given++;
    for (i = 0; verbs[i]; i++)
	if (!strncmp(verbs[i], text, word.dsc$w_length)) return i + 1;
    lib$signal(CRIB$_BADVERB, 1, &word);
    return 0;
}
