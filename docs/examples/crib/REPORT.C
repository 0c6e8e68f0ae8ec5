#module report "V1.0"

#include descrip

globalref int commands_given;
extern int get_bin(), lib$sys_fao(), lib$put_output();

report()
{
    static $DESCRIPTOR(row, "!3UL  !AD!5UL");
    static $DESCRIPTOR(footing, "!UL tool!%S after !UL command!%S");
    struct dsc$descriptor_d line = {0, DSC$K_DTYPE_T, DSC$K_CLASS_D, 0};
    char name[12];
    int bin, count, total = 0;

    for (bin = 1; get_bin(&bin, name, &count) & 1; bin++) {
	lib$sys_fao(&row, 0, &line, bin, sizeof name, name, count);
	lib$put_output(&line);
	total += count;
    }
    lib$sys_fao(&footing, 0, &line, total, commands_given);
    lib$put_output(&line);
    return str$free1_dx(&line);
}
